import type { AnyComponent } from "preact";
import { ErrorBoundary, LocationProvider, Route, Router } from "preact-iso";
import { features } from "./features";
import { Page } from "./Page";

function NotFound() {
  return (
    <Page title="Not found">
      <h1>There is no such page</h1>
      <a href="/">Go to the start page</a>
    </Page>
  );
}

// The router must leave downloads and the API's own pages to the browser.
const OWN_PAGES = /^\/(?!api\/|static\/)/;

export function App() {
  const routes = features().flatMap((feature) => Object.entries(feature.routes ?? {}));
  return (
    <LocationProvider scope={OWN_PAGES}>
      <ErrorBoundary>
        <Router>
          {[
            ...routes.map(([path, page]) => (
              <Route key={path} path={path} component={page as AnyComponent} />
            )),
            <Route key="default" default component={NotFound} />,
          ]}
        </Router>
      </ErrorBoundary>
    </LocationProvider>
  );
}
