from rest_framework.routers import SimpleRouter

from aligner_app.projects.api.bitexts import BitextViewSet
from aligner_app.projects.api.documents import DocumentViewSet
from aligner_app.projects.api.projects import ProjectViewSet

router = SimpleRouter()
router.register("projects", ProjectViewSet)
router.register("bitexts", BitextViewSet)
router.register("documents", DocumentViewSet)

urlpatterns = router.urls
