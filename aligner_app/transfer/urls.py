from django.urls import path
from rest_framework.routers import SimpleRouter

from aligner_app.transfer.api import contents, exports, imports

router = SimpleRouter()
router.register("imports", imports.ImportViewSet)
router.register(r"imports/(?P<import_id>[0-9]{1,15})/files", contents.FileViewSet)
router.register(r"imports/(?P<import_id>[0-9]{1,15})/items", contents.ItemViewSet)

urlpatterns = [
    *router.urls,
    path("bitexts/<int:id>/imported-alignments/", imports.OntoBitextView.as_view()),
    path("alignments/<int:id>/export/", exports.AlignmentExportView.as_view()),
    path("alignments/<int:id>/export/mail/", exports.AlignmentMailView.as_view()),
    path("projects/<int:id>/exports/", exports.ProjectExportsView.as_view()),
    path("exports/<int:id>/", exports.ExportView.as_view()),
    path("exports/<int:id>/file/", exports.ExportFileView.as_view()),
]
