from django.urls import include, path

from aligner_app.gold.api import (
    adjudication,
    assignments,
    bin,
    bitexts,
    figures,
    guidelines,
    imported,
    releases,
)

project_routes = [
    path("progress/", assignments.ProgressView.as_view()),
    path("assignments/", assignments.ProjectAssignmentsView.as_view()),
    path("guidelines/", guidelines.GuidelinesView.as_view()),
    path("agreement/", figures.AgreementView.as_view()),
    path("evaluation/", figures.EvaluationView.as_view()),
    path("releases/", releases.ReleasesView.as_view()),
]

bitext_routes = [
    path("overview/", bitexts.OverviewView.as_view()),
    path("frozen/", bitexts.FrozenView.as_view()),
    path("parts/", bitexts.SampleView.as_view()),
    path("gold/", adjudication.GoldView.as_view()),
    path("adjudication/", adjudication.AdjudicationView.as_view()),
    path("adjudication/decisions/", adjudication.DecisionsView.as_view()),
    path("adjudication/undo/", adjudication.UndoView.as_view()),
    path("adjudication/finish/", adjudication.FinishView.as_view()),
]

urlpatterns = [
    path("projects/<int:id>/", include(project_routes)),
    path("bitexts/<int:id>/", include(bitext_routes)),
    path("alignments/<int:id>/brief/", guidelines.BriefView.as_view()),
    path("alignments/<int:id>/comparison/", figures.ComparisonView.as_view()),
    path("alignments/<int:id>/name/", bin.AlignmentNameView.as_view()),
    path("alignments/<int:id>/bin/", bin.MoveToBinView.as_view()),
    path("bin/alignments/<int:id>/", bin.BinnedAlignmentView.as_view()),
    path("bin/alignments/<int:id>/restore/", bin.RestoreAlignmentView.as_view()),
    path("assignments/", assignments.OwnWorkView.as_view()),
    path("assignments/<int:id>/", assignments.AssignmentView.as_view()),
    path("assignments/<int:id>/submit/", assignments.SubmitView.as_view()),
    path("assignments/<int:id>/reopen/", assignments.ReopenView.as_view()),
    path("imported-alignments/<int:id>/", imported.ImportedAlignmentView.as_view()),
    path("releases/<int:id>/", releases.ReleaseView.as_view()),
    path("releases/<int:id>/export/", releases.ReleaseExportView.as_view()),
]
