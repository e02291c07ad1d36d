import { java } from "@codemirror/lang-java";
import { javascript } from "@codemirror/lang-javascript";
import { python } from "@codemirror/lang-python";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";

/** A CodeMirror view. It leaves Tab alone, so that a keyboard can move on. */
export class Editor {
  private readonly view: EditorView;

  /** `onEdit` is told of each change, and with `true` when the editor loses the focus. */
  constructor(parent: Element, text: string, language: string, onEdit: (left: boolean) => void) {
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        basicSetup,
        language === "py" ? python() : language === "java" ? java() : javascript(),
        indentUnit.of(language === "py" ? "    " : "  "),
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "The strategy's source", tabindex: "0" }),
        EditorView.updateListener.of((update) => update.docChanged && onEdit(false)),
        EditorView.domEventHandlers({ blur: () => onEdit(true) }),
      ],
    });
  }

  text(): string {
    return this.view.state.doc.toString();
  }

  close(): void {
    this.view.destroy();
  }
}
