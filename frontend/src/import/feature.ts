import type { Feature } from "../shell/features";
import { ImportPage } from "./ImportPage";

export default { routes: { "/imports/:id": ImportPage } } satisfies Feature;
