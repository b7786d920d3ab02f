from aligner_app.gold import comparisons, evaluation, releases
from aligner_app.jobs.running import handler

handler(comparisons.COMPARE)(comparisons.compare_all)
handler(evaluation.EVALUATE)(evaluation.evaluate)
handler(releases.RELEASE)(releases.build)
