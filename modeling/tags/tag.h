// What a tag is and says, whatever part it is on.
#ifndef TOPONYM_MODELING_TAGS_TAG_H_
#define TOPONYM_MODELING_TAGS_TAG_H_

#include <string>
#include <vector>

#include <google/protobuf/generated_enum_reflection.h>

#include "toponym/v1/tag.pb.h"

namespace toponym::modeling {

using Tags = std::vector<v1::Tag>;
using PlacedEntities = google::protobuf::RepeatedPtrField<v1::Entity>;

// KIND_UNSPECIFIED if it says nothing.
v1::Tag::Kind KindOf(const v1::Tag& tag);

// Its own policies, or else the defaults.
v1::Tag::SplitPolicy SplitPolicyOf(const v1::Tag& tag);
v1::Tag::MergePolicy MergePolicyOf(const v1::Tag& tag);

// The label of the datum that the tag establishes. Empty if it establishes none.
const std::string& DatumLabelOf(const v1::Tag& tag);
// The labels of the datums that a tolerance cites, in order.
std::vector<std::string> CitedDatums(const v1::Tag& tag);

// "position ⌀0.1 mm to A|B". Attributes are spelt only where the tag has nothing else.
std::string Summary(const v1::Tag& tag);
// Its id, with its title or else its external id: `t3 "bore"`.
std::string Label(const v1::Tag& tag);
// With six digits at most, and no rounding noise.
std::string Rounded(double number);

// "heat flux" for HEAT_FLUX.
std::string InWords(const google::protobuf::EnumDescriptor& values, int number);
template <typename Enum>
std::string InWords(Enum value) {
  return InWords(*google::protobuf::GetEnumDescriptor<Enum>(), value);
}

}  // namespace toponym::modeling

#endif  // TOPONYM_MODELING_TAGS_TAG_H_
