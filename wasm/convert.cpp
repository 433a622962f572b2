#include "convert.hpp"

namespace hazardscope::wasm {
namespace {

std::string camel_case(std::string_view snake) {
  std::string name;
  for (std::size_t i = 0; i < snake.size(); ++i)
    name += snake[i] == '_' ? static_cast<char>(snake[++i] - 'a' + 'A') : snake[i];
  return name;
}

val view_of(const std::vector<double>& numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data()));
}

}  // namespace

val field_of(const val& object, const char* name) { return object[camel_case(name)]; }

void set_field(val& object, const char* name, const val& value) { object.set(camel_case(name), value); }

val numbers_to_js(const std::vector<double>& numbers) { return view_of(numbers).call<val>("slice"); }

std::vector<double> numbers_from_js(const val& numbers) {
  std::vector<double> copy(numbers["length"].as<unsigned>());
  view_of(copy).call<void>("set", numbers);
  return copy;
}

val reply(FunctionRef<val()> operation) {
  val answer = val::object();
  try {
    answer.set("result", operation());
  } catch (const Fault& fault) {
    answer.set("fault", std::string(fault.what()));
  }
  return answer;
}

}  // namespace hazardscope::wasm
