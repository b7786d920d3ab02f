from django.conf import settings

from aligner_app.accounts.passwords import reset_link
from tests.access import ADMINISTRATOR, ANYONE, OWNER, SECRET, SIGNED_IN, STANDING, Row
from tests.team import PASSWORD


def build(world):
    invitation = world.owner.post("/invitations/", project=world["project"], note=SECRET)
    forgetful = world.team.user("forgetful")
    world.update(
        invitation=invitation["id"],
        invitation_token=invitation["link"].partition("#")[2],
        reset_token=reset_link(forgetful).partition("#")[2],
        api_token=world.owner.post("/account/tokens/", name=SECRET)["id"],
    )


NEWCOMER = {"token": "{invitation_token}", "username": "newcomer", "password": PASSWORD}
NOT_THEIRS = {"viewer": 404, "annotator": 404}

ROWS = [
    Row("POST /sign-in/", ANYONE, {"username": "outsider", "password": PASSWORD}),
    Row("POST /sign-out/", ANYONE),
    Row(
        "POST /password-reset/request/",
        ANYONE,
        {"account": "owner"},
        dict.fromkeys(STANDING, 204 if settings.MAIL_CONFIGURED else 422),
    ),
    Row("POST /password-reset/preview/", ANYONE, {"token": "{reset_token}"}),
    Row("POST /password-reset/", ANYONE, {"token": "{reset_token}", "password": PASSWORD}),
    Row("GET /account/", SIGNED_IN),
    Row("PUT /account/email/", SIGNED_IN, {"email": "me@example.org", "password": PASSWORD}),
    Row("PUT /account/password/", SIGNED_IN, {"password": PASSWORD, "new_password": f"{PASSWORD}!"}),
    Row("GET /account/tokens/", SIGNED_IN),
    Row("POST /account/tokens/", SIGNED_IN, {"name": "Script"}),
    Row("DELETE /account/tokens/{api_token}/", OWNER, expect=NOT_THEIRS),
    Row("GET /invitations/", ADMINISTRATOR),
    Row("GET /invitations/?project={project}", OWNER),
    Row("POST /invitations/", ADMINISTRATOR, {}),
    Row("POST /invitations/", OWNER, {"project": "{project}", "role": "owner"}),
    Row("DELETE /invitations/{invitation}/", OWNER),
    Row("POST /invitations/preview/", ANYONE, {"token": "{invitation_token}"}, has_token=True),
    Row("POST /invitations/accept/", ANYONE, NEWCOMER, has_token=True),
    Row(
        "POST /invitations/accept/",
        SIGNED_IN,
        {"token": "{invitation_token}"},
        {"anonymous": 400},
        has_token=True,
    ),
    Row("GET /users/", ADMINISTRATOR),
    Row("PATCH /users/{viewer_id}/", ADMINISTRATOR, {"is_admin": True}),
    Row("POST /users/{viewer_id}/reset-link/", ADMINISTRATOR),
]
