"""Making and deleting caption tracks, and making a bitext of one."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePosixPath
from typing import IO, cast

from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from aligner_app.alignments.creating import align_documents
from aligner_app.alignments.models import Alignment
from aligner_app.captions.files import storing
from aligner_app.captions.history import check_ready
from aligner_app.captions.models import Caption, Track
from aligner_app.captions.timing import start_timing
from aligner_app.common.errors import TooLarge
from aligner_app.engine.bitext import Document
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.documents import ReadOptions, read_document
from aligner_app.engine.formats.limits import MEGABYTE
from aligner_app.engine.formats.subtitle_writing import write_cues
from aligner_app.engine.speech import transcripts
from aligner_app.engine.speech.extra import require_extra
from aligner_app.engine.speech.script import captions_of, timed_cues
from aligner_app.jobs.models import Job
from aligner_app.jobs.services import cancel_jobs
from aligner_app.projects.models import NAME_LENGTH, Project
from aligner_app.projects.stored_files import delete_with_files
from aligner_app.projects.uploads import uploaded_bytes

MAX_MEDIA_BYTES = 1000 * MEGABYTE  # with the other files, under the 1 GiB that the web server takes


def create_track(
    project: Callable[[], Project],
    user: User,
    text: UploadedFile,
    media: UploadedFile | None,
    transcript: UploadedFile | None,
    options: ReadOptions,
    sound_track: int | None = None,
) -> Track:
    """Refuses at once what the job would fail on. `project` is called only if the files are in order."""
    require_extra()
    from aligner_app.engine.speech.languages import spoken_language

    if media and not transcript and transcripts.is_transcript(media.read(transcripts.HEAD_BYTES)):
        media, transcript = None, media
    if not media and not transcript:
        raise Refused("Give a recording, or a recogniser's timed output.")
    if media:
        _check_media(media, sound_track)
    document = read_document(uploaded_bytes(text), _name_of(text), replace(options, clean=False))
    language = spoken_language(document, is_chosen=bool(options.language), has_transcript=bool(transcript))
    if transcript:
        transcript.seek(0)
        transcripts.read_transcript(uploaded_bytes(transcript), _name_of(transcript), language)
    captions = captions_of(document)

    with storing() as store:
        files = {"text": text, "media": media, "transcript": transcript}
        stored = {field: store(file) for field, file in files.items() if file}
        with transaction.atomic():
            track = Track.objects.create(
                project=project(),
                name=PurePosixPath(_name_of(media or text)).stem[:NAME_LENGTH],
                language=language,
                caption_count=len(captions),
                notes=[_storable(f"{document.name}: {note}") for note in document.notes],
                media_name=_name_of(media),
                transcript_name=_name_of(transcript),
                sound_track=sound_track,
                **stored,
            )
            Caption.objects.bulk_create(
                Caption(track=track, position=position, text=_storable(caption.text), given=caption.given)
                for position, caption in enumerate(captions)
            )
            start_timing(track, user)
    return track


def _check_media(media: UploadedFile, sound_track: int | None) -> None:
    from aligner_app.engine.speech.sound import Sound

    if (media.size or 0) > MAX_MEDIA_BYTES:
        limit = f"the limit of {MAX_MEDIA_BYTES // MEGABYTE:,} MB"
        raise TooLarge(f"{media.name}: the file is larger than {limit}. Upload its sound alone.")
    with Sound(cast(IO[bytes], media), _name_of(media), sound_track):
        pass


def _name_of(file: UploadedFile | None) -> str:
    return _storable(file.name or "") if file else ""


def _storable(text: str) -> str:
    return text.replace("\0", "")


def rename_track(track: Track, name: str) -> None:
    Track.objects.filter(pk=track.pk).update(name=name)


@transaction.atomic
def delete_track(track: Track) -> None:
    jobs = Job.objects.filter(project=track.project_id, arguments__caption_track=track.pk)
    delete_with_files(Track.objects.filter(pk=track.pk))
    cancel_jobs(jobs)


def subtitles_of(track: Track, format: str, with_unspoken: bool = True) -> bytes:
    check_ready(track)
    captions = track.captions.all() if with_unspoken else track.captions.exclude(unspoken=True, pinned=False)
    return write_cues(timed_cues(captions.order_by("position").values_list("text", "start", "end")), format)


def align_with_translation(track: Track, user: User, translation: Document) -> Alignment:
    """The bitext takes the captions as they are now, as if they had been exported and uploaded."""
    options = ReadOptions(language=track.language)
    captions = read_document(subtitles_of(track, "srt"), f"{track.name}.srt", options)
    return align_documents(track.project, user, captions, translation, track.name)
