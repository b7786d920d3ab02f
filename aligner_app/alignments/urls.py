from django.urls import include, path
from rest_framework.routers import SimpleRouter

from aligner_app.alignments.api import audits, edit_views, marks, views
from aligner_app.alignments.api.bitexts import BitextViewSet
from aligner_app.alignments.models import Audit

routes = [
    path("", views.AlignmentView.as_view()),
    path("links/", views.LinksView.as_view()),
    path("changes/", views.ChangesView.as_view()),
    path("history/", views.HistoryView.as_view()),
    path("explanation/", views.ExplanationView.as_view()),
    path("anchor-proposals/", views.AnchorProposalsView.as_view()),
    path("anchor-request/", views.AnchorRequestView.as_view()),
    path("edits/", edit_views.EditsView.as_view()),
    path("sentence-edits/", edit_views.SentenceEditsView.as_view()),
    path("undo/", edit_views.UndoView.as_view()),
    path("redo/", edit_views.RedoView.as_view()),
    path("restore/", edit_views.RestoreView.as_view()),
    path("realign/", edit_views.RealignView.as_view()),
    path("prepare/", edit_views.PrepareView.as_view()),
    path("audits/", audits.AuditsView.as_view()),
    path("audits/size/", audits.AuditSizeView.as_view()),
    path("audits/<int:audit_id>/finish/", audits.EndAuditView.as_view()),
    path("audits/<int:audit_id>/abandon/", audits.EndAuditView.as_view(state=Audit.State.ABANDONED)),
    path("marks/", marks.MarksView.as_view()),
    path("marks/<int:mark_id>/", marks.MarkView.as_view()),
]

router = SimpleRouter()
router.register("bitexts", BitextViewSet)

urlpatterns = [*router.urls, path("alignments/<int:id>/", include(routes))]
