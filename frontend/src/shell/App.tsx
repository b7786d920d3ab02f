import type { AnyComponent } from "preact";
import { ErrorBoundary, LocationProvider, Route, Router } from "preact-iso";
import { useEffect } from "preact/hooks";
import { features } from "./features";
import { Page } from "./Page";
import { session } from "./session";
import { Slots } from "./Slots";

function NotFound() {
  return (
    <Page title="Not found">
      <h1>There is no such page</h1>
      <a href="/">Go to the start page</a>
    </Page>
  );
}

/** The server sends a visitor on to the sign-in page, and notes where they were going. */
function AskServer() {
  useEffect(() => location.reload(), []);
  return null;
}

// The router must leave downloads and the API's own pages to the browser.
const OWN_PAGES = /^\/(?!api\/|static\/)/;

export function App() {
  const routes = features().flatMap((feature) =>
    Object.entries({ ...(session.user && feature.routes), ...feature.openRoutes }),
  );
  return (
    <LocationProvider scope={OWN_PAGES}>
      <ErrorBoundary>
        <Router>
          {[
            ...routes.map(([path, page]) => (
              <Route key={path} path={path} component={page as AnyComponent} />
            )),
            <Route key="default" default component={session.user ? NotFound : AskServer} />,
          ]}
        </Router>
      </ErrorBoundary>
      <Slots of={(feature) => feature.overlays} props={{}} />
    </LocationProvider>
  );
}
