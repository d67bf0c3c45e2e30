"""Usage: embed.py OUTPUT.c FILE...  Writes the table that embedded.h declares."""

import sys
from pathlib import Path


def main(output: Path, files: list[Path]) -> None:
    arrays, rows = [], []
    for number, file in enumerate(files):
        content = file.read_bytes()
        listed = ",".join(map(str, content + b"\0"))
        arrays.append(f"static const unsigned char file{number}[] = {{{listed}}};\n")
        rows.append(f'    {{"{file.name}", (const char *)file{number}, {len(content)}}},\n')
    table = f"const embedded_file embedded_files[] = {{\n{''.join(rows)}    {{0}},\n}};\n"
    output.write_text('#include "daemon/routes/embedded.h"\n' + "".join(arrays) + table)


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])
