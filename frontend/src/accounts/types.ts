import type { Named, Role } from "../api/types";

export interface Account {
  id: number;
  username: string;
  email: string;
  is_admin: boolean;
  is_active: boolean;
  last_login: string | null;
}

export interface Member {
  /** The user's. */
  id: number;
  username: string;
  role: Role;
  is_active: boolean;
}

export interface InvitationPreview {
  project: Named | null;
  role: Role | "";
  created_by: string | null;
  expires_at: string;
}

export interface Invitation extends InvitationPreview {
  id: number;
  note: string;
}

export interface ApiToken extends Named {
  created_at: string;
  last_used_at: string | null;
}
