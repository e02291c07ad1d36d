import "./theme";
import "every-board";
import "./code-editor";
import "./copy-button";
import "./count-down";
import "./heat-map";
import "./line-chart";
import "./local-time";
