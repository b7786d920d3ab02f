import type { Feature } from "../shell/features";
import { EditorPage } from "./EditorPage";

// Not lazy: one more round trip would delay the first rows.
export default { routes: { "/alignments/:id": EditorPage } } satisfies Feature;
