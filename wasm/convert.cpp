#include "convert.hpp"

#include <algorithm>

namespace hazardscope::wasm {
namespace {

val view_of(const std::vector<double>& numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data()));
}

}  // namespace

void refuse_unknown(const char* type, const std::string& name) {
  throw Fault(std::string("unknown-name: ") + type + " " + name);
}

FieldReader::~FieldReader() = default;

val FieldReader::take(const char* name) {
  taken_.push_back(name);
  val value = object_[camel_case(name)];
  if (!value.isUndefined()) ++present_;
  return value;
}

void FieldReader::require_all_taken(const char* type) const {
  const val keys = val::global("Object").call<val>("keys", object_);
  const auto count = keys["length"].as<unsigned>();
  for (unsigned i = 0; count > present_ && i < count; ++i) {
    const auto key = keys[i].as<std::string>();
    const auto is_key = [&](const char* name) { return camel_case(name) == key; };
    if (!object_[key].isUndefined() && std::none_of(taken_.begin(), taken_.end(), is_key)) refuse_unknown(type, key);
  }
}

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
