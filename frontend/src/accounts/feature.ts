import type { Feature } from "../shell/features";
import { session } from "../shell/session";
import { AccountControls } from "./AccountControls";
import { AccountPage } from "./AccountPage";
import { InvitationPage } from "./InvitationPage";
import { MembersTab } from "./MembersTab";
import { PeoplePage } from "./PeoplePage";
import { ResetPage } from "./ResetPage";
import { SessionEnded } from "./SessionEnded";
import { SignInPage } from "./SignInPage";
import "./accounts.css";

export default {
  openRoutes: { "/sign-in": SignInPage, "/invitation": InvitationPage, "/reset": ResetPage },
  routes: { "/account": AccountPage, "/people": PeoplePage },
  navigation: [
    { label: "People", href: "/people", order: 80, shown: () => session.team && !!session.user?.is_admin },
  ],
  topBar: [{ order: 0, component: AccountControls }],
  overlays: [{ order: 0, component: SessionEnded }],
  projectTabs: [
    { slug: "members", label: "Members", order: 90, component: MembersTab, shown: () => session.team },
  ],
} satisfies Feature;
