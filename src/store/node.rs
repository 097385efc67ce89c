//! Implements a serde deserializer over parsed TOML. Unlike the `toml` crate's own, it hands over a
//! decimal's digits and not a float, reports through [`ParseError`], and keeps the line numbers in
//! a table whose `kind` says which variant of an enum it is.

use std::marker::PhantomData;

use serde::de::value::{BorrowedStrDeserializer, MapAccessDeserializer};
use serde::de::{
    self, Deserialize, DeserializeSeed, Deserializer, Error, IntoDeserializer, Visitor,
};
use serde_spanned::de::{SpannedDeserializer, is_spanned};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::parse_error::ParseError;

/// A newtype of this name is given the digits of a number, as text.
pub(super) const DIGITS: &str = "Digits";
/// The keys that every variant of an enum may have. The first names the variant.
const SHARED_KEYS: &[&str] = &[KIND, "at"];
const KIND: &str = "kind";
/// A key is taken for a misspelling of [`KIND`] if it is this short and within this many edits.
const MAX_MISSPELT_LENGTH: usize = 7;
const MAX_EDITS: usize = 2;

/// A TOML value with its position, and the key that errors call it by.
#[derive(Clone, Copy)]
pub(super) struct TomlNode<'a> {
    pub key: &'a str,
    pub value: &'a Spanned<DeValue<'a>>,
}

/// The items of a list, or the entries of a table.
struct NodeChildren<'a, I> {
    rest: I,
    current: Option<TomlNode<'a>>,
}

impl<'a> TomlNode<'a> {
    pub fn parse<T: Deserialize<'a>>(self) -> Result<T, ParseError> {
        self.read(PhantomData)
    }

    fn read<S: DeserializeSeed<'a>>(self, seed: S) -> Result<S::Value, ParseError> {
        seed.deserialize(self).map_err(|error| self.place(error))
    }

    fn place(self, error: ParseError) -> ParseError {
        error.within(self.value.span().start, self.key)
    }

    fn entries(self) -> Result<impl Iterator<Item = Self>, ParseError> {
        let table: &DeTable<'a> = (self.value.get_ref().as_table())
            .ok_or_else(|| ParseError::wrong_type("a table, such as { Library = 500 }"))?;
        Ok(table.iter().map(|(key, value)| Self { key: key.get_ref(), value }))
    }

    /// Returns the tables in the list under `key`, to be read one at a time.
    pub fn tables_under(self, key: &str) -> Result<Vec<Self>, ParseError> {
        let Some(list) = self.entries()?.find(|it| it.key == key) else { return Ok(Vec::new()) };
        let items = list.value.get_ref().as_array();
        let items = items.ok_or_else(|| list.place(ParseError::wrong_type("a list of tables")))?;
        Ok(items.iter().map(|value| Self { value, ..list }).collect())
    }

    /// Finds the entry that names a table's variant. If that key is misspelt, the error points to
    /// it.
    fn kind(self) -> Result<Self, ParseError> {
        let edits = |it: &Self| strsim::damerau_levenshtein(it.key, KIND);
        match self.entries()?.filter(|it| it.key.len() <= MAX_MISSPELT_LENGTH).min_by_key(edits) {
            Some(kind) if edits(&kind) == 0 => Ok(kind),
            Some(misspelt) if edits(&misspelt) <= MAX_EDITS => {
                Err(misspelt.place(ParseError::unknown_field(misspelt.key, SHARED_KEYS)))
            }
            _ => Err(ParseError::missing_field(KIND)),
        }
    }
}

impl<'a> IntoDeserializer<'a, ParseError> for TomlNode<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'a> Deserializer<'a> for TomlNode<'a> {
    type Error = ParseError;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, ParseError> {
        match self.value.get_ref() {
            DeValue::String(text) => visitor.visit_borrowed_str(text),
            DeValue::Datetime(time) => visitor.visit_string(time.to_string()),
            _ => Err(ParseError::wrong_type("text in double quotes")),
        }
    }

    fn deserialize_bool<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, ParseError> {
        visitor.visit_bool(
            self.value.get_ref().as_bool().ok_or(ParseError::wrong_type("true or false"))?,
        )
    }

    fn deserialize_u64<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, ParseError> {
        let integer = self.value.get_ref().as_integer().filter(|integer| integer.radix() == 10);
        let whole = integer.and_then(|integer| integer.as_str().parse().ok());
        visitor.visit_u64(
            whole.ok_or_else(|| ParseError::wrong_type("a whole number without quotes"))?,
        )
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        name: &str,
        visitor: V,
    ) -> Result<V::Value, ParseError> {
        let digits = match self.value.get_ref() {
            _ if name != DIGITS => return visitor.visit_newtype_struct(self),
            DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
            DeValue::Float(float) => float.as_str(),
            _ => {
                return Err(ParseError::wrong_type(
                    "a number without quotes, such as 1200 or 12.50",
                ));
            }
        };
        visitor.visit_newtype_struct(BorrowedStrDeserializer::new(digits))
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, ParseError> {
        visitor.visit_some(self)
    }

    fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, ParseError> {
        visitor.visit_unit()
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, ParseError> {
        let items = self.value.get_ref().as_array();
        let items = items.ok_or_else(|| ParseError::wrong_type("a list in square brackets"))?;
        let rest = items.iter().map(|value| Self { value, ..self });
        visitor.visit_seq(NodeChildren { rest, current: None })
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, ParseError> {
        visitor.visit_map(NodeChildren { rest: self.entries()?, current: None })
    }

    fn deserialize_struct<V: Visitor<'a>>(
        self,
        name: &'static str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, ParseError> {
        if is_spanned(name) {
            visitor.visit_map(SpannedDeserializer::new(self, self.value.span()))
        } else {
            self.deserialize_map(visitor)
        }
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, ParseError> {
        match self.value.get_ref() {
            DeValue::String(text) => visitor.visit_enum(BorrowedStrDeserializer::new(text)),
            _ => visitor.visit_enum(self),
        }
    }

    serde::forward_to_deserialize_any! {
        <W: Visitor<'a>>
        i8 i16 i32 i64 u8 u16 u32 f32 f64 char str string bytes byte_buf unit unit_struct tuple
        tuple_struct identifier
    }
}

impl<'a> de::EnumAccess<'a> for TomlNode<'a> {
    type Error = ParseError;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Result<(S::Value, Self), ParseError> {
        Ok((self.kind()?.read(seed)?, self))
    }
}

impl<'a> de::VariantAccess<'a> for TomlNode<'a> {
    type Error = ParseError;

    fn unit_variant(self) -> Result<(), ParseError> {
        let stray = self.entries()?.find(|it| !SHARED_KEYS.contains(&it.key));
        stray.map_or(Ok(()), |it| Err(it.place(ParseError::unknown_field(it.key, SHARED_KEYS))))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Result<S::Value, ParseError> {
        let rest = self.entries()?.filter(|it| !SHARED_KEYS.contains(&it.key));
        seed.deserialize(MapAccessDeserializer::new(NodeChildren { rest, current: None }))
    }

    fn tuple_variant<V: Visitor<'a>>(self, _: usize, visitor: V) -> Result<V::Value, ParseError> {
        self.deserialize_seq(visitor)
    }

    fn struct_variant<V: Visitor<'a>>(
        self,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, ParseError> {
        let rest = self.entries()?.filter(|it| !SHARED_KEYS.contains(&it.key));
        visitor.visit_map(NodeChildren { rest, current: None })
    }
}

impl<'a, I: Iterator<Item = TomlNode<'a>>> de::SeqAccess<'a> for NodeChildren<'a, I> {
    type Error = ParseError;

    fn next_element_seed<S: DeserializeSeed<'a>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, ParseError> {
        self.rest.next().map(|item| item.read(seed)).transpose()
    }
}

impl<'a, I: Iterator<Item = TomlNode<'a>>> de::MapAccess<'a> for NodeChildren<'a, I> {
    type Error = ParseError;

    fn next_key_seed<S: DeserializeSeed<'a>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, ParseError> {
        self.current = self.rest.next();
        let key = |it: TomlNode<'a>| {
            seed.deserialize(BorrowedStrDeserializer::new(it.key)).map_err(|error| it.place(error))
        };
        self.current.map(key).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Result<S::Value, ParseError> {
        self.current.ok_or_else(|| ParseError::custom("a value has no key"))?.read(seed)
    }
}
