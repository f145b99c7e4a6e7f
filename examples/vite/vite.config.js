import enumx from "enumx/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [enumx()] });
