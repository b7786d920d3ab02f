import process from "node:process";
import { defineConfig } from "vite";

export default defineConfig({
  base: "/static/app/",
  build: {
    outDir: process.env.ANCHORLINE_BUNDLE ?? "../static/app",
    emptyOutDir: true,
    manifest: "manifest.json",
    assetsInlineLimit: 0,
    rollupOptions: { input: "src/main.tsx" },
  },
});
