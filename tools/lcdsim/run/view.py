"""What the eye sees on character glass, for whatever draws it."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcdsim.modules.character import CharacterModule


def cells(module: "CharacterModule", blink: bool) -> list[list[list[int]]]:
    """The dots of each row's cells, with cursors; `blink` is the phase in which one is filled."""
    rows = [
        [list(module.dots(col, row)) for col in range(module.cols)] for row in range(module.rows)
    ]
    for col, row, underline, blinking in module.marks():
        height = module.font_height(row)
        if blinking and blink:
            rows[row][col][:height] = [0x1F] * height
        elif underline:
            rows[row][col][height - 1] = 0x1F
    return rows


def overdriven(module: "CharacterModule") -> list[int]:
    """The rows of dots that one-line mode drives too hard, which gives the well-known boxes."""
    return [
        row * module.cell_height + y
        for row in range(0, module.rows, 2)
        if module.rows > 1 and not module.chips[row * len(module.chips) // module.rows].two_lines
        for y in range(module.cell_height)
    ]
