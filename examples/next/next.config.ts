import { withEnumx } from "enumx/next";
import type { NextConfig } from "next";

const nextConfig: NextConfig = {
  reactStrictMode: true,
};

export default withEnumx(nextConfig, { types: true });
