import { FormDialog } from "../ui/FormDialog";
import { session } from "../shell/session";

interface Props {
  settings: Record<string, number>;
  onCompute: (settings: Record<string, number>) => Promise<void>;
  onClose: () => void;
}

export function SettingsDialog({ settings, onCompute, onClose }: Props) {
  const plot = session.methods.find(({ name }) => name === "plot")!;
  const offered = plot.settings.filter(({ name }) => name !== "link_moved"); // here the user accepts each
  const read = (fields: FormData) =>
    Object.fromEntries(offered.map(({ name }) => [name, Number(fields.get(name))]));
  return (
    <FormDialog
      title="Map settings"
      verb="Compute again"
      onSubmit={(fields) => onCompute(read(fields))}
      onClose={onClose}
    >
      {offered.map(({ name, label, least, most, default: usual }) => (
        <label key={name} class="field">
          {label}
          <input
            name={name}
            type="number"
            required
            min={least}
            max={most}
            defaultValue={String(settings[name] ?? usual)}
          />
        </label>
      ))}
      <p class="muted">The map draws on the present links and the project’s dictionary.</p>
    </FormDialog>
  );
}
