const SIGNS = {
  dot: "word pair",
  link: "link",
  confirmed: "confirmed",
  anchor: "anchor",
  proposal: "proposed",
};

export function Legend() {
  return (
    <div class="map-legend muted">
      <p class="cluster">
        {Object.entries(SIGNS).map(([sign, meaning]) => (
          <span key={sign} data-sign={sign}>
            {meaning}
          </span>
        ))}
      </p>
      <details>
        <summary>Mouse and keys</summary>
        <p id="map-keys">
          The source runs to the right, the target down. Click to go there; <kbd>Shift</kbd>-click to set an
          anchor. Drag or press the arrows to pan. Scroll, or press <kbd>+</kbd> <kbd>-</kbd> <kbd>0</kbd>, to
          zoom. <kbd>Space</kbd> marks the middle, and <kbd>Shift</kbd> with an arrow moves the mark.{" "}
          <kbd>Enter</kbd> goes there, and <kbd>P</kbd> anchors it.
        </p>
      </details>
    </div>
  );
}
