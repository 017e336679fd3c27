//! Why a tree cannot be printed.

use alloc::format;
use alloc::string::String;
use core::fmt;

use derivant_base::DEFAULT_MAX_DEPTH;
use derivant_base::text::quoted;

use super::outline::Fault;
use super::tables::{Tables, Variant};

/// A tree that no text parses to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrintError {
    kind: PrintErrorKind,
    node: &'static str,
    message: String,
}

/// Why a tree cannot be printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PrintErrorKind {
    /// A field's text would not read back as its token.
    Text,
    /// No rule of a node has just the fields that it has, as for an empty `+` list or an error variant.
    NoRule,
    /// However it is spelled, the text is refused or parses to another tree.
    OtherTree,
    /// The tree is higher than a parser allows by default.
    TooDeep,
}

impl PrintError {
    /// Why the tree cannot be printed.
    #[must_use]
    pub fn kind(&self) -> PrintErrorKind {
        self.kind
    }

    /// The name of the node at fault, such as `Stmt::Let`.
    #[must_use]
    pub fn node(&self) -> &str {
        self.node
    }

    fn new(kind: PrintErrorKind, node: &Variant, reason: fmt::Arguments) -> Self {
        Self { kind, node: node.name, message: format!("cannot print `{}`: {reason}", node.name) }
    }

    pub(super) fn of_fault(tables: &Tables, fault: Fault) -> Self {
        match fault {
            Fault::TooDeep(variant) => Self::too_deep(tables.variant(variant)),
            Fault::NoValue(variant) => Self::no_rule(tables.variant(variant)),
            Fault::Display(variant) => {
                let reason = format_args!("the `Display` of a field has failed");
                Self::new(PrintErrorKind::Text, tables.variant(variant), reason)
            }
        }
    }

    pub(super) fn too_deep(node: &Variant) -> Self {
        let reason = format_args!(
            "the tree is nested too deeply to be parsed; at most {DEFAULT_MAX_DEPTH} nodes may be"
        );
        Self::new(PrintErrorKind::TooDeep, node, reason)
    }

    pub(super) fn no_rule(node: &Variant) -> Self {
        let reason = match node.start {
            Some(_) => format_args!("no rule of it fills its fields as they are"),
            None => format_args!("an error variant has no text"),
        };
        Self::new(PrintErrorKind::NoRule, node, reason)
    }

    /// `field` is `None` for a token that the rule spells.
    pub(super) fn text(node: &Variant, field: Option<u16>, text: &str) -> Self {
        let text = quoted(text.as_bytes());
        let place = field.map(|field| format!(" in field `{}`", node.field(field).name));
        let place = place.unwrap_or_default();
        let reason = format_args!("`{text}`{place} would not read back as its token");
        Self::new(PrintErrorKind::Text, node, reason)
    }

    /// `refusal` is the parser's message, if it has one.
    pub(super) fn other_tree(node: &Variant, refusal: Option<&str>) -> Self {
        let reason = match refusal {
            Some(message) => format!("its text would be refused: {message}"),
            None => "its text would parse to another tree".into(),
        };
        Self::new(PrintErrorKind::OtherTree, node, format_args!("{reason}"))
    }
}

impl fmt::Display for PrintError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for PrintError {}
