import type { JSX } from "preact";
import type { Role } from "../api/types";

export const ROLES: Record<Role, { label: string; may: string }> = {
  owner: { label: "Owner", may: "adds texts, assigns work and manages the project" },
  annotator: { label: "Annotator", may: "corrects and confirms links" },
  viewer: { label: "Viewer", may: "reads and exports, and changes nothing" },
};

export function RoleSelect(props: JSX.IntrinsicElements["select"]) {
  return (
    <select {...props}>
      {Object.entries(ROLES).map(([role, { label }]) => (
        <option key={role} value={role}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function RoleField() {
  return (
    <label class="field">
      Role
      <select name="role">
        {Object.entries(ROLES).map(([role, { label, may }]) => (
          <option key={role} value={role} selected={role === "annotator"}>
            {label}: {may}
          </option>
        ))}
      </select>
    </label>
  );
}
