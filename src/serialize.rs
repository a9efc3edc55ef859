//! What the JSON forms of all results share.

/// Implements `Serialize` as an object with the given keys, in the given order.
macro_rules! serialize_as_object {
    ($type:ty, |$this:ident| { $($key:ident: $value:expr),+ $(,)? }) => {
        #[doc = concat!("An object with the keys", $(" `", stringify!($key), "`",)+ ".")]
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                use serde::ser::SerializeStruct;
                let $this = self;
                let mut object = serializer.serialize_struct(stringify!($type), [$(stringify!($key)),+].len())?;
                $(object.serialize_field(stringify!($key), &$value)?;)+
                object.end()
            }
        }
    };
}
pub(crate) use serialize_as_object;

/// A number, or else the name of the infinity that takes its place.
pub(crate) struct Bound<'a, T>(pub Option<&'a T>, pub &'static str);

impl<T: serde::Serialize> serde::Serialize for Bound<'_, T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Some(number) => number.serialize(serializer),
            None => serializer.serialize_str(self.1),
        }
    }
}
