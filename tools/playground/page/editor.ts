// CodeMirror, set up for Python, with a mark for the line at which a program failed.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import {
  bracketMatching,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
} from "@codemirror/language";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** Where the marked line starts, or null for none. */
const setMark = StateEffect.define<number | null>();
const mark = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const at = effects.find((effect) => effect.is(setMark))?.value;
    if (at === null || docChanged) return Decoration.none;
    return at === undefined
      ? marks
      : Decoration.set(Decoration.line({ class: "failed" }).range(at));
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, edited: (source: string, added: string) => void) {
    this.extensions = [
      pythonLanguage,
      syntaxHighlighting(classHighlighter),
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      bracketMatching(),
      indentOnInput(),
      indentUnit.of("    "),
      mark,
      keymap.of([
        { key: "Mod-Enter", run: () => true }, // the page runs the program
        ...defaultKeymap,
        ...historyKeymap,
        indentWithTab,
      ]),
      EditorView.contentAttributes.of({ "aria-label": "Program", "aria-describedby": "keys" }),
      EditorView.updateListener.of(({ docChanged, changes, state }) => {
        let added = "";
        changes.iterChangedRanges((_from, _to, from, to) => {
          added += state.sliceDoc(from, to);
        });
        if (docChanged) edited(state.doc.toString(), added);
      }),
    ];
    this.view = new EditorView({ parent });
  }

  /** Begin anew with this text, which is no edit. */
  load(doc: string): void {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
  }

  markLine(line: number | undefined): void {
    const at = line === undefined ? null : this.startOf(line);
    this.view.dispatch({ effects: setMark.of(at) });
    // The editor alone scrolls, so that the page stays where the traceback is.
    const { scrollDOM } = this.view;
    if (at !== null)
      scrollDOM.scrollTop = this.view.lineBlockAt(at).top - scrollDOM.clientHeight / 2;
  }

  goToLine(line: number): void {
    this.view.dispatch({ selection: { anchor: this.startOf(line) }, scrollIntoView: true });
    this.view.focus();
  }

  /** Put a line below the cursor's, indented as that is. With no cursor yet, it follows `lcd`. */
  insertLine(text: string): void {
    const { doc, selection } = this.view.state;
    // The end is a last resort, since many a program never gets there.
    const made = /^(from display import lcd|lcd = .*\))$/m.exec(doc.toString());
    const line = doc.lineAt(selection.main.head || (made?.index ?? doc.length));
    const indent = /^\s*/.exec(line.text)?.[0] + (line.text.endsWith(":") ? "    " : "");
    const insert = line.text.trim() ? `\n${indent}${text}` : text;
    const anchor = line.to + insert.length;
    this.view.dispatch({
      changes: { from: line.to, insert },
      selection: { anchor },
      scrollIntoView: true,
    });
    this.view.focus();
  }

  private startOf(line: number): number {
    const { doc } = this.view.state;
    return doc.line(Math.min(line, doc.lines)).from;
  }
}
