from rest_framework.routers import SimpleRouter

from aligner_app.captions.api import CaptionTrackViewSet

router = SimpleRouter()
router.register("caption-tracks", CaptionTrackViewSet)

urlpatterns = router.urls
