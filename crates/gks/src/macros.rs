//! Macros for the standard's numbered errors, and for its many small records and enumerations.

/// Returns the standard's error of this number, unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $number:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(error!($number, $($message)+));
        }
    };
}

/// Makes an `Error` from the standard's number and a format string.
macro_rules! error {
    ($number:expr, $($message:tt)+) => {
        $crate::Error::new($number, format!($($message)+))
    };
}

/// Declares a struct whose private fields each have an initial value, a getter and a `with_`
/// method. The getters of `borrowed` fields return references, and `hidden` fields get no methods.
macro_rules! record {
    (
        $(#[$meta:meta])*
        pub struct $name:ident {
            $($(#[$doc:meta])* $field:ident: $type:ty = $initial:expr => $with:ident($argument:ty),)*
        }
        $(borrowed {
            $($(#[$ref_doc:meta])* $ref_field:ident: $owned:ty as $view:ty => $ref_with:ident($ref_argument:ty),)*
        })?
        $(hidden { $($hidden:ident: $hidden_type:ty,)* })?
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name {
            $(pub(crate) $field: $type,)*
            $($(pub(crate) $ref_field: $owned,)*)?
            $($($hidden: $hidden_type,)*)?
        }

        impl $name {
            /// The initial values.
            pub fn new() -> Self {
                Self {
                    $($field: $initial,)*
                    $($($ref_field: Default::default(),)*)?
                    $($($hidden: Default::default(),)*)?
                }
            }

            $(
                $(#[$doc])*
                pub fn $field(&self) -> $type {
                    self.$field
                }

                #[doc = concat!("Returns a copy with another [`", stringify!($field), "`](Self::", stringify!($field), ").")]
                #[must_use]
                pub fn $with(mut self, $field: $argument) -> Self {
                    self.$field = $field.into();
                    self
                }
            )*
            $($(
                $(#[$ref_doc])*
                pub fn $ref_field(&self) -> &$view {
                    &self.$ref_field
                }

                #[doc = concat!("Returns a copy with another [`", stringify!($ref_field), "`](Self::", stringify!($ref_field), ").")]
                #[must_use]
                pub fn $ref_with(mut self, $ref_field: $ref_argument) -> Self {
                    self.$ref_field = $ref_field.into();
                    self
                }
            )*)?
        }

        impl Default for $name {
            fn default() -> Self {
                Self::new()
            }
        }
    };
}

/// Implements `Settings::area` and `Settings::prompt`, which are the same for every input class.
macro_rules! common_settings {
    () => {
        fn area(&self) -> Option<Rect> {
            self.area
        }

        fn prompt(&self) -> &str {
            &self.prompt
        }
    };
}

/// Declares an enum with a variant for each number that workstations support, and `Other` for the
/// rest.
macro_rules! numbered {
    ($(#[$meta:meta])* pub enum $name:ident { $($variant:ident = $number:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("Number ", stringify!($number), ".")] $variant,)*
            /// Any other number. 0 is an error.
            Other(i32),
        }

        impl $name {
            pub(crate) const NAMED: &[Self] = &[$(Self::$variant),*];

            /// The value with this number.
            pub const fn new(number: i32) -> Self {
                match number {
                    $($number => Self::$variant,)*
                    _ => Self::Other(number),
                }
            }

            /// Its number.
            pub const fn number(self) -> i32 {
                match self {
                    $(Self::$variant => $number,)*
                    Self::Other(number) => number,
                }
            }
        }
    };
}
