"""The fields that every write to a history carries."""

import hashlib
from typing import Any, cast

import orjson
from rest_framework import serializers
from rest_framework.request import Request

from aligner_app.common.authentication import user_of
from aligner_app.common.history import Author, StepName
from aligner_app.common.rest import Number

_CIRCUMSTANCES = ("revision", "since", "client", "step", "step_key")  # these may differ in a retry


class WriteSerializer(serializers.Serializer):
    key = serializers.CharField(max_length=64)
    revision = Number()
    client = serializers.CharField(max_length=64, default="", allow_blank=True)


class StepNameSerializer(serializers.Serializer):
    """For undo and redo, which are refused unless the named step is the next."""

    step = Number(required=False, allow_null=True, help_text="The step's first revision")
    step_key = serializers.CharField(max_length=64, required=False, help_text="Or the key of that edit")


class StepsSerializer(serializers.Serializer):
    can_undo = serializers.BooleanField()
    can_redo = serializers.BooleanField()
    undo_step = Number(allow_null=True, help_text="The user's step that an undo would take back")
    redo_step = Number(allow_null=True)


def take_author(request: Request, fields: dict[str, Any]) -> Author:
    """Takes the common fields out of the validated ones."""
    asked = {
        name: value
        for name, value in cast(dict[str, Any], request.data).items()
        if name not in _CIRCUMSTANCES
    }
    content = orjson.dumps([request.path, asked], option=orjson.OPT_SORT_KEYS)
    digest = hashlib.blake2b(content, digest_size=16).hexdigest()
    return Author(
        user_of(request), fields.pop("revision", None), fields.pop("key"), fields.pop("client"), digest
    )


def step_name(fields: dict[str, Any]) -> StepName:
    name: StepName = fields.get("step_key", fields.get("step"))
    return name


def steps_json(undo_step: int | None, redo_step: int | None) -> dict[str, Any]:
    return {
        "can_undo": undo_step is not None,
        "can_redo": redo_step is not None,
        "undo_step": undo_step,
        "redo_step": redo_step,
    }
