import email
import email.policy
import socketserver
import threading

import pytest
from django.contrib.auth.models import User

from aligner_app.transfer.exporting import mailing
from tests.transfer.dropping import Drop, pair, unzipped


class Conversation(socketserver.StreamRequestHandler):
    """Just enough of SMTP to take a message."""

    def handle(self):
        recipients = []
        self.wfile.write(b"220 here\r\n")
        for line in self.rfile:
            reply = b"250 fine"
            if line.upper().startswith(b"RCPT"):
                recipients.append(line.decode().partition("<")[2].partition(">")[0])
                reply = b"452 mailbox full" if self.server.is_full else reply
            elif line.upper().startswith(b"DATA"):
                self.wfile.write(b"354 go on\r\n")
                data = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.taken.append(
                    (recipients, email.message_from_bytes(data, policy=email.policy.default))
                )
            self.wfile.write(reply + b"\r\n")


@pytest.fixture
def smtp(settings):
    with socketserver.TCPServer(("127.0.0.1", 0), Conversation) as server:
        server.taken, server.is_full = [], False
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
        settings.EMAIL_USE_TLS, settings.MAIL_CONFIGURED = False, True
        yield server
        server.shutdown()


@pytest.fixture
def editor(site):
    drop = Drop(site, pair())
    site.json("PATCH", drop.item(), {"name": "Fähre\nBcc: x@example.org"})
    User.objects.update(email="keeper@example.org")
    return drop.start()[0]


def mailed(editor, **choices):
    made = editor.site.post(f"{editor.path}/export/mail/", **choices)
    editor.site.run_jobs()
    return editor.site.get(f"/exports/{made['id']}/")["job"]


def test_a_job_sends_the_export_to_the_users_own_address_only(editor, smtp):
    assert mailed(editor, format="tsv", to="other@example.org")["state"] == "done"
    [(recipients, message)] = smtp.taken
    [attachment] = message.iter_attachments()
    assert (recipients, message["Bcc"]) == (["keeper@example.org"], None)
    assert attachment.get_filename() == "Fähre_Bcc_ x@example.org.tsv"
    assert attachment.get_content() == editor.site.call("GET", f"{editor.path}/export/?format=tsv").content


def test_a_project_can_be_mailed(site, editor, smtp):
    site.post(f"/projects/{editor.state()['project']['id']}/exports/", by_mail=True)
    assert smtp.taken == []
    site.run_jobs()
    assert len(unzipped(next(smtp.taken[0][1].iter_attachments()).get_content())) == 3


def test_a_refusal_by_the_mail_server_is_shown_and_can_be_retried(site, editor, smtp):
    smtp.is_full = True
    job = mailed(editor)
    assert (job["state"], "mailbox full" in job["error"]) == ("failed", True)
    smtp.is_full = False
    site.post(f"/jobs/{job['id']}/retry/")
    site.run_jobs()
    assert len(smtp.taken) == 1


def test_the_limits_of_mail(site, editor, smtp, monkeypatch):
    monkeypatch.setattr(mailing, "MAX_ATTACHMENT_BYTES", 100)
    monkeypatch.setattr(mailing, "MAILS_AN_HOUR", 1)
    assert "Download it instead" in mailed(editor)["error"]
    assert "in an hour" in site.call("POST", f"{editor.path}/export/mail/").json()["detail"]
    assert smtp.taken == []


def test_mail_needs_a_server_and_an_address(site, editor, settings):
    assert "no mail set up" in site.call("POST", f"{editor.path}/export/mail/").json()["detail"]
    settings.MAIL_CONFIGURED = True
    User.objects.update(email="")
    assert "no mail address" in site.call("POST", f"{editor.path}/export/mail/").json()["detail"]
