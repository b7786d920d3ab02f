from django.urls import path

from aligner_app.accounts.api import administration, inviting, own_account, session, signing_in

urlpatterns = [
    path("session/", session.SessionView.as_view()),
    path("sign-in/", signing_in.SignInView.as_view()),
    path("sign-out/", signing_in.SignOutView.as_view()),
    path("password-reset/", signing_in.ResetView.as_view()),
    path("password-reset/request/", signing_in.ResetRequestView.as_view()),
    path("password-reset/preview/", signing_in.ResetPreviewView.as_view()),
    path("account/", own_account.AccountView.as_view()),
    path("account/email/", own_account.EmailView.as_view()),
    path("account/password/", own_account.PasswordView.as_view()),
    path("account/tokens/", own_account.ApiTokensView.as_view()),
    path("account/tokens/<int:id>/", own_account.ApiTokenView.as_view()),
    path("invitations/", inviting.InvitationsView.as_view()),
    path("invitations/<int:id>/", inviting.InvitationView.as_view()),
    path("invitations/preview/", inviting.InvitationPreviewView.as_view()),
    path("invitations/accept/", inviting.AcceptanceView.as_view()),
    path("users/", administration.UsersView.as_view()),
    path("users/<int:id>/", administration.UserView.as_view()),
    path("users/<int:id>/reset-link/", administration.ResetLinkView.as_view()),
]
