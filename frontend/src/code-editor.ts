import type { PropertyValues } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Editor } from "./codemirror";
import { PlainElement } from "./element";

const PAUSE_MILLIS = 700;

/** Edits a strategy. CodeMirror is fetched only when an editor is first shown. */
@customElement("code-editor")
export class CodeEditor extends PlainElement {
  @property() value = "";
  @property() language = "";

  private editor: Editor | undefined;
  private pause = 0;

  protected override async updated(changed: PropertyValues): Promise<void> {
    const { Editor } = await import("./codemirror");
    if (changed.has("language") || this.editor?.text() !== this.value) {
      clearTimeout(this.pause);
      this.editor?.close();
      this.editor = new Editor(this, this.value, this.language, (left) => {
        clearTimeout(this.pause);
        if (left) this.report();
        else this.pause = window.setTimeout(() => this.report(), PAUSE_MILLIS);
      });
    }
  }

  private report(): void {
    const text = this.editor?.text() ?? this.value;
    if (text !== this.value) {
      this.value = text;
      this.tell("value-changed");
    }
  }
}
