"""Write docs/reference.md from the firmware's docstrings. `make reference` runs this."""

import ast
from collections.abc import Iterable, Iterator

from lcdtool.build.api import Definition, Function, Library
from lcdtool.paths import FIRMWARE

PAGE = FIRMWARE.parent / "docs" / "reference.md"

_OPENING = """\
<!-- Written by `make reference`. Edit the docstrings in firmware/, not this page. -->

# Reference

**What this page lists is public**: a program that keeps to it goes on working with later releases.
Any other name may change, even one without an underscore. These are public too:

- `lcdtool`'s commands, and the files that they write: see [installing](install.md),
  [diagnosis](diagnosis.md#from-the-host) and [images](images.md);
- the [simulator](simulator.md), with its `lcd_sim` fixture, its
  [classes](simulator-reference.md) and its [stand-ins](stand-ins.md);
- the values that arguments take, such as presets, and the behaviour that the other pages describe.

`from display import lcd` gives a [`CharLCD`](#charlcd) or a [`GraphicLCD`](#graphiclcd). A display
takes text as a `str` or as UTF-8 bytes. A pin is a GPIO number, a `machine.Pin`, or any object with
`value(level)`. A wrong argument raises `ValueError` or `TypeError`.
[Your editor](install.md#in-an-editor) can show the types.
"""
_FRAMEBUFFER = "https://docs.micropython.org/en/latest/library/framebuf.html"


def text(library: Library) -> str:
    index: list[tuple[str, str]] = []
    parts: list[str] = []
    for module, names in library.modules.items():
        own = [found for found in names.values() if library.places[found] == module]
        listed = ", ".join(f"`{name}`" for name in (names if not own else (d.name for d in own)))
        if own:
            index.append((f"[`{module}`](#{module.replace('.', '')})", listed))
            parts += _module(library, module, own)
        else:
            index.append((f"`{module}`", f"{listed}, as in `{next(iter(names.values())).module}`"))
    return "\n\n".join([_OPENING.strip(), _table(("Module", "Has"), index), *parts]) + "\n"


def _module(library: Library, module: str, own: list[Definition]) -> Iterator[str]:
    yield f"## {module}"
    yield ast.get_docstring(library.trees[module]) or ""
    if module == "lcd":
        extras = [name for name, home in library.homes.items() if home in library.modules]
        yield f"It also has these, from the modules below: {', '.join(f'`{n}`' for n in extras)}."
    classes = [found for found in own if isinstance(found.node, ast.ClassDef)]
    if rest := [found for found in own if found not in classes]:
        yield _table(("Name", "Does"), _rows(library, rest))
    for cls in classes + _returned(library, rest):
        yield from _class(library, cls)


def _returned(library: Library, functions: list[Definition]) -> list[Definition]:
    """The classes that a program never names, but is given."""
    returned = (
        library.find(found.module, ast.unparse(found.node.returns).strip("'"))
        for found in functions
        if isinstance(found.node, Function) and found.node.returns
    )
    return [cls for cls in dict.fromkeys(returned) if cls and cls.doc and cls not in library.places]


def _class(library: Library, cls: Definition) -> Iterator[str]:
    members = library.members(cls)
    yield f"### {cls.name}"
    if cls in library.places and "__init__" in members:
        yield f"`{cls.name}({_parameters(library, members['__init__'])})`"
    yield cls.doc
    for base in library.lineage(cls)[1:]:
        if base.name == "FrameBuffer":
            yield f"It has all the methods of [`FrameBuffer`]({_FRAMEBUFFER})."
        elif base in library.places:
            yield f"It has all the members of [`{base.name}`](#{base.name.lower()})."
            members = {name: members[name] for name in members if name not in library.members(base)}
            break
    if plain := [member for name, member in members.items() if not name.startswith("_")]:
        yield _table(("Member", "Does"), _rows(library, plain))


def _rows(library: Library, entries: list[Definition]) -> list[tuple[str, str]]:
    """Those with the same words share a row."""
    rows: dict[str, list[str]] = {}
    for entry in entries:
        label, doc = entry.name, entry.doc
        if isinstance(entry.node, ast.Assign):
            doc = doc or "Constants."
        elif isinstance(entry.node, Function):
            if "property" not in map(ast.unparse, entry.node.decorator_list):
                label += f"({_parameters(library, entry)})"
            if isinstance(entry.node, ast.AsyncFunctionDef):
                label = f"await {label}"
        rows.setdefault(doc, []).append(f"`{label}`")
    return [(", ".join(labels), doc) for doc, labels in rows.items()]


def _parameters(library: Library, function: Definition) -> str:
    """With their defaults as the source spells them, and without their types."""
    node = function.nodes[-1]
    assert isinstance(node, Function)

    def spelled(parameter: ast.arg, default: ast.expr | None) -> str:
        if default is None:
            return parameter.arg
        return f"{parameter.arg}={library.spelling(function.module, default)}"

    args = node.args
    positional = args.posonlyargs + args.args
    defaults = [None] * (len(positional) - len(args.defaults)) + args.defaults
    parts = [spelled(*pair) for pair in zip(positional, defaults) if pair[0].arg != "self"]
    if args.vararg or args.kwonlyargs:
        parts.append("*" + (args.vararg.arg if args.vararg else ""))
    parts += map(spelled, args.kwonlyargs, args.kw_defaults)
    return ", ".join(parts + ([f"**{args.kwarg.arg}"] if args.kwarg else []))


def _table(heads: tuple[str, str], rows: Iterable[tuple[str, str]]) -> str:
    lines = [
        "| " + " | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in row) + " |"
        for row in (heads, *rows)
    ]
    return "\n".join([lines[0], "|---|---|", *lines[1:]])


if __name__ == "__main__":
    PAGE.write_text(text(Library()), encoding="utf-8")
