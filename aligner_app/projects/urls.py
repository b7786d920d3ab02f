from django.urls import path
from rest_framework.routers import SimpleRouter

from aligner_app.projects.api.bin import BINNED, BinView, DeleteForGoodView, RestoreView
from aligner_app.projects.api.documents import DocumentViewSet
from aligner_app.projects.api.members import MembersView, MemberView
from aligner_app.projects.api.projects import ProjectViewSet

router = SimpleRouter()
router.register("projects", ProjectViewSet)
router.register("documents", DocumentViewSet)

urlpatterns = [
    *router.urls,
    path("projects/<int:id>/members/", MembersView.as_view()),
    path("projects/<int:id>/members/<int:user_id>/", MemberView.as_view()),
    path("bin/", BinView.as_view()),
    *(path(f"bin/{kind}/<int:id>/", DeleteForGoodView.as_view(kind=kind)) for kind in BINNED),
    *(path(f"bin/{kind}/<int:id>/restore/", RestoreView.as_view(kind=kind)) for kind in BINNED),
]
