//! `#[cfg]` and `#[cfg_attr]`, as a debug build for this computer would have them.

use std::collections::BTreeSet;
use std::env::consts;

use proc_macro2::TokenTree;
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Fields, Meta};

/// The names that are set, each with its value or an empty one.
pub struct Config(BTreeSet<(String, String)>);

impl Config {
    /// `extra` are `name` or `name=value`.
    pub fn new(features: BTreeSet<String>, extra: &[String]) -> Self {
        let width = usize::BITS.to_string();
        let host = [
            ("debug_assertions", ""),
            (consts::FAMILY, ""),
            ("target_family", consts::FAMILY),
            ("target_os", consts::OS),
            ("target_arch", consts::ARCH),
            ("target_env", environment()),
            ("target_vendor", vendor()),
            ("panic", "unwind"),
            ("target_pointer_width", &width),
            ("target_endian", if cfg!(target_endian = "big") { "big" } else { "little" }),
        ];
        let features = features.iter().map(|feature| ("feature", feature.as_str()));
        let extra = extra.iter().map(|text| text.split_once('=').unwrap_or((text, "")));
        let owned = |(name, value): (&str, &str)| {
            (name.trim().into(), value.trim().trim_matches('"').into())
        };
        Self(host.into_iter().chain(features).chain(extra).map(owned).collect())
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
            [TokenTree::Ident(name)] => {
                name == "true" || self.0.contains(&(name.to_string(), String::new()))
            }
            [TokenTree::Ident(name), _, value] => {
                syn::parse2(value.clone().into()).is_ok_and(|value: syn::LitStr| {
                    self.0.contains(&(name.to_string(), value.value()))
                })
            }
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

fn environment() -> &'static str {
    cfg_select! {
        target_env = "gnu" => "gnu",
        target_env = "msvc" => "msvc",
        target_env = "musl" => "musl",
        _ => "",
    }
}

fn vendor() -> &'static str {
    cfg_select! {
        target_vendor = "apple" => "apple",
        target_vendor = "pc" => "pc",
        _ => "unknown",
    }
}

/// What stands between the commas.
fn split(tokens: proc_macro2::TokenStream) -> Vec<Vec<TokenTree>> {
    let trees: Vec<_> = tokens.into_iter().collect();
    let is_comma = |tree: &TokenTree| matches!(tree, TokenTree::Punct(it) if it.as_char() == ',');
    trees.split(is_comma).filter(|part| !part.is_empty()).map(<[_]>::to_vec).collect()
}
