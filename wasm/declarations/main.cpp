// Prints the module "#operations": the TypeScript types of all that crosses the boundary.
#include <cstdio>

#include "typescript.hpp"

int main() {
  const auto& [structs, operations] = hazardscope::wasm::declarations();
  std::puts("// Generated from the lists of fields in wasm/. Do not edit.");
  for (const auto& [name, body] : structs) std::printf("export type %s = {\n%s};\n", name.c_str(), body.c_str());
  std::puts("export type Operations = {");
  for (const auto& [name, signature] : operations) std::printf("  %s%s;\n", name.c_str(), signature.c_str());
  std::puts("};");
}
