//! `#[cfg]` and `#[cfg_attr]`, as a debug build for this computer would have them.

use std::collections::BTreeSet;
use std::env::consts;
use std::sync::LazyLock;

use proc_macro2::TokenTree;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Fields, Meta};

use super::cargo;

/// A name that is set, with its value or an empty one.
type Setting = (String, String);

/// What is set beside the settings of this computer.
pub struct Config(BTreeSet<Setting>);

static HOST: LazyLock<BTreeSet<Setting>> = LazyLock::new(|| {
    cargo::host_cfg().unwrap_or_else(cfg_without_rustc).lines().map(setting).collect()
});

impl Config {
    /// `extra` are `name` or `name=value`.
    pub fn new(features: BTreeSet<String>, extra: &[String]) -> Self {
        let features = features.into_iter().map(|feature| ("feature".to_owned(), feature));
        Self(features.chain(extra.iter().map(|text| setting(text))).collect())
    }

    fn has(&self, name: String, value: String) -> bool {
        // Most crates test only these, and then rustc need not be run.
        let may_be_the_hosts = name != "feature" && name != "test";
        let setting = (name, value);
        self.0.contains(&setting) || (may_be_the_hosts && HOST.contains(&setting))
    }

    /// Whether a predicate in parentheses holds.
    pub fn satisfies(&self, predicate: &str) -> bool {
        let Ok(tokens) = format!("all{predicate}").parse::<proc_macro2::TokenStream>() else {
            return false;
        };
        self.holds(&Vec::from_iter(tokens))
    }

    /// The attributes with each `cfg_attr` expanded, or `None` if a `cfg` removes their owner.
    pub fn attributes(&self, written: &[Attribute]) -> Option<Vec<Attribute>> {
        let mut kept = Vec::new();
        for attribute in written {
            let arguments = match &attribute.meta {
                Meta::List(list) if list.path.is_ident("cfg") || list.path.is_ident("cfg_attr") => {
                    split(list.tokens.clone())
                }
                _ => {
                    kept.push(attribute.clone());
                    continue;
                }
            };
            if arguments.first().is_some_and(|predicate| self.holds(predicate)) {
                let metas =
                    arguments.into_iter().skip(1).map(|it| syn::parse2(it.into_iter().collect()));
                let inner = metas.flatten().map(|meta| Attribute { meta, ..attribute.clone() });
                kept.extend(self.attributes(&inner.collect::<Vec<_>>())?);
            } else if attribute.path().is_ident("cfg") {
                return None;
            }
        }
        Some(kept)
    }

    /// The type as a derive is given it.
    pub fn configure(&self, mut input: DeriveInput) -> Option<DeriveInput> {
        input.attrs = self.attributes(&input.attrs)?;
        match &mut input.data {
            Data::Struct(data) => self.fields(&mut data.fields),
            Data::Enum(data) => {
                self.retain(&mut data.variants, |variant| &mut variant.attrs);
                for variant in &mut data.variants {
                    self.fields(&mut variant.fields);
                }
            }
            Data::Union(_) => {}
        }
        Some(input)
    }

    fn fields(&self, fields: &mut Fields) {
        match fields {
            Fields::Named(fields) => self.retain(&mut fields.named, |field| &mut field.attrs),
            Fields::Unnamed(fields) => self.retain(&mut fields.unnamed, |field| &mut field.attrs),
            Fields::Unit => {}
        }
    }

    fn retain<T>(
        &self,
        list: &mut Punctuated<T, syn::Token![,]>,
        attributes: fn(&mut T) -> &mut Vec<Attribute>,
    ) {
        let configured = |mut member: T| {
            *attributes(&mut member) = self.attributes(attributes(&mut member))?;
            Some(member)
        };
        *list = std::mem::take(list).into_iter().filter_map(configured).collect();
    }

    fn holds(&self, predicate: &[TokenTree]) -> bool {
        match predicate {
            [TokenTree::Ident(name)] => name == "true" || self.has(name.to_string(), String::new()),
            [TokenTree::Ident(name), _, value] => syn::parse2(value.clone().into())
                .is_ok_and(|value: syn::LitStr| self.has(name.to_string(), value.value())),
            [TokenTree::Ident(name), TokenTree::Group(group)] => {
                let operands = split(group.stream());
                let mut values = operands.iter().map(|operand| self.holds(operand));
                match name.to_string().as_str() {
                    "all" => values.all(|value| value),
                    "any" => values.any(|value| value),
                    "not" => !values.any(|value| value),
                    _ => false,
                }
            }
            _ => false,
        }
    }
}

fn setting(text: &str) -> Setting {
    let (name, value) = text.split_once('=').unwrap_or((text, ""));
    (name.trim().to_owned(), value.trim().trim_matches('"').to_owned())
}

/// The commonest settings, as this program itself was built with them.
fn cfg_without_rustc() -> String {
    let endian = if cfg!(target_endian = "big") { "big" } else { "little" };
    let lines = [
        "debug_assertions".to_owned(),
        consts::FAMILY.to_owned(),
        format!("target_family={}", consts::FAMILY),
        format!("target_os={}", consts::OS),
        format!("target_arch={}", consts::ARCH),
        format!("target_pointer_width={}", usize::BITS),
        format!("target_endian={endian}"),
    ];
    lines.join("\n")
}

/// What stands between the commas.
fn split(tokens: proc_macro2::TokenStream) -> Vec<Vec<TokenTree>> {
    let trees: Vec<_> = tokens.into_iter().collect();
    let is_comma = |tree: &TokenTree| matches!(tree, TokenTree::Punct(it) if it.as_char() == ',');
    trees.split(is_comma).filter(|part| !part.is_empty()).map(<[_]>::to_vec).collect()
}
