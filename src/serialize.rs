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
