//! The JSON form of a root.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::Root;

/// `{"value": …, "multiplicity": 2}`.
impl<Value: Serialize> Serialize for Root<Value> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Root", 2)?;
        object.serialize_field("value", self.value())?;
        object.serialize_field("multiplicity", &self.multiplicity())?;
        object.end()
    }
}
