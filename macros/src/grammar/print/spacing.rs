//! What a rule's shape says about the spaces and the lines in it.

use derivant_automata_core::parser::{AltId, Item, Repeat, RuleTypeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::Variants;

impl Variants<'_> {
    /// The first text of a token that no field keeps. Of a text that several tokens have, too.
    pub(super) fn dropped_text(&self, item: &Item) -> Option<&str> {
        let text = |item: &Item| match *item {
            Item::Atom(atom, slot) if slot.and_then(|slot| self.model.binding(slot)).is_none() => {
                self.model.vocabulary.tokens[atom.token()?.index()]
                    .texts
                    .first()
                    .map(String::as_str)
            }
            _ => None,
        };
        let Item::Choice(branches) = item else { return text(item) };
        let mut texts =
            branches.iter().map(|branch| if let [only] = &branch[..] { text(only) } else { None });
        texts.next()?.filter(|&first| texts.all(|other| other == Some(first)))
    }

    /// The runtime's `Style` for the token with `text` at `index` in a sequence of the rule `id`, if
    /// that is not the usual one.
    pub(super) fn style(
        &self,
        id: AltId,
        items: &[Item],
        index: usize,
        text: &str,
    ) -> Option<TokenStream> {
        let has =
            |items: &[Item], text| items.iter().any(|item| self.dropped_text(item) == Some(text));
        let (before, after) = (&items[..index], &items[index + 1..]);
        let holds_lines = || items.iter().any(|item| self.holds_lines(item));
        Some(match text {
            "<" if has(after, ">") => quote!(__print::Style::Open),
            ">" if has(before, "<") => quote!(__print::Style::Close),
            ":" if has(before, "?") => quote!(__print::Style::Operator),
            ":" if self.names_a_member(id, after) => quote!(__print::Style::Joint),
            "{" if holds_lines() => quote!(__print::Style::OpenBlock),
            "}" if holds_lines() => quote!(__print::Style::CloseBlock),
            _ => return None,
        })
    }

    /// Whether what comes `after` a colon is a name in a path or in a postfix operator.
    fn names_a_member(&self, id: AltId, after: &[Item]) -> bool {
        let (items, mut has_dot) = (&self.model.grammar.alternative(id).items, false);
        Item::walk(items, &mut |item| has_dot |= self.dropped_text(item) == Some("."));
        let family = |rule: RuleTypeId| self.families[rule.index()];
        let is_postfix = matches!(items[0], Item::Atom(first, _)
            if first.rule().and_then(family).is_some_and(|it| Some(it) == family(id.rule)));
        matches!(after.first(), Some(Item::Atom(atom, Some(_))) if atom.token().is_some())
            && (has_dot || is_postfix)
    }

    /// Whether it is a list with lines, or a type that has one outside any brackets of its own.
    fn holds_lines(&self, item: &Item) -> bool {
        let is_list = |item: &Item| self.list_with_lines(item).is_some();
        let Item::Atom(atom, _) = item else { return is_list(item) };
        let alternatives =
            atom.rule().into_iter().flat_map(|rule| &self.model.grammar.rule(rule).alternatives);
        alternatives.into_iter().any(|it| it.items.first().is_some_and(is_list))
    }

    /// `x*` or `x+`, if [it has lines](Self::has_lines).
    pub(super) fn list_with_lines<'i>(&self, item: &'i Item) -> Option<&'i Repeat> {
        match (item, &item.parts()[..]) {
            (Item::Repeat(repeat), _) => Some(repeat).filter(|repeat| self.has_lines(repeat)),
            (Item::Choice(_), [[list @ Item::Repeat(_)], []]) => self.list_with_lines(list),
            _ => None,
        }
    }

    /// Whether it has no separator, or `;`. In `("," x)*` the comma is one.
    pub(super) fn has_lines(&self, Repeat { body, separator, .. }: &Repeat) -> bool {
        let mut is_by_semicolons = true;
        Item::walk(separator, &mut |item| {
            is_by_semicolons &=
                !matches!(item, Item::Atom(..)) || self.dropped_text(item) == Some(";");
        });
        let separates =
            |item: &Item| matches!(self.dropped_text(item), Some("," | "." | "=" | "|" | "::"));
        self.model.keeps_anything(body)
            && is_by_semicolons
            && !body.first().into_iter().chain(body.last()).any(separates)
    }

    /// Whether its elements are values side by side, and not suffixes such as `[1]` or `.a`.
    pub(super) fn stands_apart(&self, body: &[Item]) -> bool {
        let is_sign = |item: &Item| {
            self.dropped_text(item).is_some_and(|it| !it.starts_with(char::is_alphabetic))
        };
        let is_suffix = |items: &[Item]| items.first().is_some_and(is_sign);
        match body.first() {
            Some(Item::Atom(atom, _)) if let Some(rule) = atom.rule() => {
                !self.model.grammar.rule(rule).alternatives.iter().all(|it| is_suffix(&it.items))
            }
            _ => !is_suffix(body),
        }
    }
}
