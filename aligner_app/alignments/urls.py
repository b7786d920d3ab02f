from django.urls import include, path

from aligner_app.alignments.api import audits, marks, reading, writing
from aligner_app.alignments.models import Audit

routes = [
    path("", reading.AlignmentView.as_view()),
    path("links/", reading.LinksView.as_view()),
    path("changes/", reading.ChangesView.as_view()),
    path("history/", reading.HistoryView.as_view()),
    path("explanation/", reading.ExplanationView.as_view()),
    path("anchor-proposals/", reading.AnchorProposalsView.as_view()),
    path("edits/", writing.EditsView.as_view()),
    path("sentence-edits/", writing.SentenceEditsView.as_view()),
    path("undo/", writing.UndoView.as_view()),
    path("redo/", writing.RedoView.as_view()),
    path("restore/", writing.RestoreView.as_view()),
    path("realign/", writing.RealignView.as_view()),
    path("prepare/", writing.PrepareView.as_view()),
    path("audits/", audits.AuditsView.as_view()),
    path("audits/size/", audits.AuditSizeView.as_view()),
    path("audits/<int:audit_id>/finish/", audits.EndAuditView.as_view()),
    path("audits/<int:audit_id>/abandon/", audits.EndAuditView.as_view(state=Audit.State.ABANDONED)),
    path("marks/", marks.MarksView.as_view()),
    path("marks/<int:mark_id>/", marks.MarkView.as_view()),
]

urlpatterns = [path("alignments/<int:id>/", include(routes))]
