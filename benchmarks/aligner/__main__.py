"""Every figure of the default aligner: `python -m benchmarks.aligner [TABLE]... [--write]`."""

import argparse
from pathlib import Path

from benchmarks.methods import printed, with_table

from . import accuracy, annotator, speed, synchronization, trouble

DOC = Path(__file__).parents[2] / "docs" / "aligner.md"
TABLES = {
    "accuracy": accuracy.accuracy_rows,
    "model": accuracy.model_rows,
    "left-out": accuracy.left_out_rows,
    "calibration": accuracy.calibration_rows,
    "unrelated": trouble.unrelated_rows,
    "anchors": trouble.anchor_rows,
    "moves": trouble.move_rows,
    "order": trouble.order_rows,
    "drift": accuracy.drift_rows,
    "sync": synchronization.sync_rows,
    "gaps": accuracy.gap_rows,
    "paragraphs": accuracy.paragraph_rows,
    "annotator": annotator.annotator_rows,
    "process": speed.process_rows,
    "worker": speed.worker_rows,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=", ".join(TABLES))
    parser.add_argument("--write", action="store_true", help="put the tables into docs/aligner.md")
    options = parser.parse_args()
    if unknown := set(options.tables) - set(TABLES):
        parser.error(f"there is no table {min(unknown)}")
    for name in options.tables or TABLES:
        print(f"\n{name}\n")
        table = printed(TABLES[name]())
        if options.write:
            DOC.write_text(with_table(DOC.read_text(encoding="utf-8"), name, table), encoding="utf-8")


if __name__ == "__main__":
    main()
