package org.duelarena.ui.strategy;

import com.vaadin.flow.component.AbstractSinglePropertyField;
import com.vaadin.flow.component.Tag;
import org.duelarena.plugin.Language;

/** The browser's code editor. */
@Tag("code-editor")
final class CodeEditor extends AbstractSinglePropertyField<CodeEditor, String> {
  CodeEditor() {
    super("value", "", false);
  }

  void show(Language language, String source) {
    getElement().setProperty("language", language.extension());
    setValue(source);
  }
}
