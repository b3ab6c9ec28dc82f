import { defineConfig } from "vite";

export default defineConfig({
  // The page works in any folder of any static server.
  base: "./",
  build: { chunkSizeWarningLimit: 1000 },
  preview: { host: "localhost" },
});
