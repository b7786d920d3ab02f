"""The default aligner's steps, numbered as in docs/aligner.md."""

import numpy as np

from ...arrays import Ints
from ...progress import part_of
from ..request import Region
from .block import Parameters
from .confidence import doubted_by
from .crossings import crossings
from .estimates import Estimates, Task
from .frame import Frame
from .glossary import Lexicons
from .moves import Passage, moved_passages
from .passes import candidates_near, choose_links, run_pass, score_candidates
from .spans import Path, Spans
from .support import word_evidence

_PASSES = 3
_MOST_ROUGH_PATHS = 6
_LONG = 4000  # sentences on both sides; so long a bitext may stop after fewer passes
# Shares of the links that change:
_SETTLED_ROUGH_PATH = 0.1
_SETTLED_PASS = 0.03
_LARGE_CHANGE = 0.25  # where constraints change more, everything is learned again


def align_bitext(estimates: Estimates, task: Task) -> Path:
    """A path through the frame, which covers both documents but for their confirmed links.

    Where the rough path is in doubt, the steps are taken from each of its forms, and the words decide.
    """
    task.progress(0.05, "Finding the rough path")
    starts, is_convincing = estimates.first_paths(task.frame, part_of(task.progress, 0.05, 0.1))
    if len(starts) == 1:
        return _align_from(estimates, task, *starts[0], is_convincing)
    twins, paths, evidence = [estimates.copy() for _ in starts], [], []
    for number, (twin, start) in enumerate(zip(twins, starts, strict=True)):
        progress = part_of(task.progress, number / len(starts), (number + 1) / len(starts))
        paths.append(_align_from(twin, task._replace(progress=progress), *start, is_convincing))
        evidence.append(word_evidence(task.frame, paths[-1].spans, twin.parameters).sum() / 2)
    best = int(np.argmax(evidence))
    estimates.adopt(twins[best])
    path = paths[best]
    for rival, support in zip(paths, evidence, strict=True):
        path = doubted_by(path, rival, evidence[best] - support)
    return path


def _align_from(estimates: Estimates, task: Task, path: Path, gap: float, is_convincing: bool) -> Path:
    estimates.gap = gap
    path, lexicons = _rough_path(estimates, task, path, is_convincing)  # 1. Rough path
    path = _on_one_clock(estimates, task, path)  # 2. Clock
    for number in range(_PASSES):
        progress = part_of(task.progress, (number + 1) / (_PASSES + 1), (number + 2) / (_PASSES + 1))
        if number:
            estimates.learn_from(task, path)
            lexicons = estimates.learn_words(task)  # 3. Words; the first pass has the rough path's
        if number == 1:
            estimates.synchronize()  # once more, now that the links are good
        parameters = estimates.measure(task, lexicons)  # 4. Statistics
        model = estimates.model_for(parameters)
        candidates = candidates_near(task.frame, path.spans, parameters, progress)  # 5. Candidates
        scored = score_candidates(candidates, model)  # 6. Score
        path = choose_links(scored, model)  # 7. Choice
        if sum(task.frame.size) > _LONG and estimates.share_changed(task, path) < _SETTLED_PASS:
            break
    estimates.is_complete = True
    return path


def realign_bitext(estimates: Estimates, task: Task) -> Path:
    """One pass with what `align_bitext` has estimated, unless the new constraints change too much."""
    confirmed, hints = estimates.measured_with
    if hints is not estimates.glossary.hints or not np.array_equal(task.confirmed.spans, confirmed.spans):
        estimates.measure(task, estimates.learn_words(task))
    path = _one_pass(estimates, task, estimates.parameters)
    return path if estimates.share_changed(task, path) < _LARGE_CHANGE else align_bitext(estimates, task)


def realign_region(estimates: Estimates, task: Task, region: Region) -> Path:
    """Needs an earlier `align_bitext`, and takes little longer in a long bitext than in a short one."""
    lexicons = estimates.glossary.learn(region, task.confirmed)
    return _one_pass(estimates, task, estimates.parameters._replace(lexicons=lexicons))


def passages_out_of_order(
    estimates: Estimates, frame: Frame, path: Path, sections: tuple[Ints, Ints], moved: Spans
) -> list[Passage]:
    """8. Order, after any of the three above. `moved` has the confirmed links that are out of order."""
    parameters = estimates.last_parameters
    near = () if parameters.clocks else crossings(frame, path, parameters, estimates.model_for(parameters))
    return [*near, *moved_passages(estimates, frame, path, sections, moved)]


def _rough_path(estimates: Estimates, task: Task, path: Path, is_convincing: bool) -> tuple[Path, Lexicons]:
    """Rough paths and word pairs improve each other in turn."""
    estimates.learn_from(task, path)
    estimates.glossary.find_cognates(estimates.path.spans)
    for number in range(_MOST_ROUGH_PATHS):
        task.progress(0.1 + 0.1 * number / _MOST_ROUGH_PATHS, "Learning words")
        lexicons = estimates.learn_words(task)
        if is_convincing:
            break
        estimates.glossary.keep_pairs(lexicons)
        path = estimates.rough_path(task.frame, None)
        changed = estimates.share_changed(task, path)
        estimates.learn_from(task, path)
        if changed < _SETTLED_ROUGH_PATH:
            break
    return path, lexicons


def _on_one_clock(estimates: Estimates, task: Task, path: Path) -> Path:
    """Where the two clocks can be matched, the rough path is found again with the times."""
    estimates.synchronize()
    if clocks := estimates.clocks(task.anchors):
        task.progress(0.2, "Synchronizing")
        path = estimates.rough_path(task.frame, clocks)
        estimates.learn_from(task, path)
    return path


def _one_pass(estimates: Estimates, task: Task, parameters: Parameters) -> Path:
    estimates.last_parameters = parameters = parameters._replace(clocks=estimates.clocks(task.anchors))
    guide = estimates.rough_path(task.frame, parameters.clocks).spans
    return run_pass(task.frame, guide, parameters, estimates.model_for(parameters), task.progress)
