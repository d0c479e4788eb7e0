"""The scores as Markdown tables."""

from dataclasses import dataclass
from statistics import geometric_mean
from typing import Sequence

from .cases import SUFFIXES, Case
from .measures import Score


@dataclass(frozen=True)
class Result:
    case: Case
    score: Score
    volume_error: float | None  # as a share of the true volume
    nudge_gain: float  # how far the surface moves, over how far the offsets did


def markdown(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Two columns of words, and then numbers."""
    rule = "|---|---|" + "--:|" * (len(headings) - 2)
    lines = ["| " + " | ".join(row) + " |" for row in (headings, *rows)]
    return "\n".join([lines[0], rule, *lines[1:]])


def scores_table(results: Sequence[Result]) -> str:
    headings = ["Hull", "From", "Miss, mm", "Miss, ‰ of half-beam", "Normals, °", "Inflections"]
    headings += ["True inflections", "Nudge gain"]
    headings += ["Volume, %"] * any(r.volume_error is not None for r in results)
    rows = []
    for result in results:
        case, (miss, angle, inflections) = result.case, result.score
        row = [case.name, case.source, f"{1e3 * miss:.2f}"]
        row += [f"{1e3 * miss / case.truth.box.half_beam:.3f}", f"{angle:.2f}", str(inflections)]
        row.append("" if case.truth.inflections is None else str(case.truth.inflections))
        row.append(f"{result.nudge_gain:.1f}")
        if result.volume_error is not None:
            row.append(f"{round(100 * result.volume_error, 3) + 0.0:+.3f}")
        rows.append(row)
    return markdown(headings, rows)


def shares(now: Score, then: Score, half_beam: float) -> list[float]:
    """A little is added to both, so that two scores that are nearly perfect count as alike."""
    allowance = Score(miss=1e-4 * half_beam, angle=0, inflections=5)
    return [(new + extra) / (old + extra) for new, old, extra in zip(now, then, allowance)]


def shares_table(results: Sequence[Result]) -> str:
    rows = []
    for source in SUFFIXES:
        found = {
            r.case.name: shares(r.score, r.case.first_release, r.case.truth.box.half_beam)
            for r in results
            if r.case.source == source and r.case.first_release
        }
        if found:
            found["**Geometric mean**"] = [geometric_mean(each) for each in zip(*found.values())]
        rows += [[name, source, *(f"{share:.2f}" for share in found[name])] for name in found]
    return markdown(["Hull", "From", "Miss", "Normals", "Inflections"], rows)
