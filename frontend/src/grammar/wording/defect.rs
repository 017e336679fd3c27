//! Messages for grammars that no lookahead could save.

use derivant_automata_core::parser::{AltId, Defect, RuleTypeId};

use super::{Names, listed};
use crate::Message;

impl<P> dyn Names<Place = P> + '_ {
    pub fn word_defect(&self, defect: &Defect) -> Message<P> {
        let name = |id| self.alternative_name(id);
        match *defect {
            Defect::Endless(ref rules) => self.word_endless(rules),
            Defect::EmptyLoop(id) => Message::new(self.place(id), format!("what repeats in `{}` can be empty", name(id)))
                .note("a loop over nothing could go round any number of times")
                .help("let each round match at least one token: `x*` already allows no `x` at all"),
            Defect::Duplicate { original, copy } => {
                let message = format!("`{}` and `{}` have the same rule", name(original), name(copy));
                Message::new(self.place(copy), message)
                    .note("no input could tell the two apart")
                    .rival(self.place(original), format!("`{}`, which `{}` repeats, is here", name(original), name(copy)))
            }
            Defect::HiddenLeftRecursion { alternative, empty, recursive } => self.word_hidden(alternative, empty, recursive),
            Defect::Circular { alternative, through } => {
                let (rule, through) = (self.type_name(alternative.rule), self.type_name(through));
                Message::new(self.place(alternative), format!("`{rule}` can consist of nothing but itself"))
                    .note(format!("`{}` can match a `{through}` alone, so one input has endlessly many trees", name(alternative)))
                    .help("make this rule match at least one more token")
            }
            Defect::LeftRecursion(id) => Message::new(self.place(id), format!("`{}` is left-recursive", name(id))),
            Defect::MixedAssociativity(first, second) => self.word_mixed(first, second),
            Defect::NeedsAssociativity(id) => {
                let level = self.grammar().alternative(id).precedence.map_or(1, |precedence| precedence.level.0);
                Message::new(self.precedence_place(id), format!("`{}` stands between two operands, so `prec` is not enough", name(id)))
                    .note("it does not say how a chain of two such operators is grouped")
                    .help(format!("write `left = {level}`, `right = {level}` or `nonassoc = {level}`"))
            }
            Defect::ForeignOperand(id) => Message::new(self.precedence_place(id), format!("the precedence of `{}` cannot take effect", name(id)))
                .note("its right operand is of a type that cannot hold such operators, so they always apply from left to right")
                .help("give both operands the same type, or remove the precedence"),
            Defect::RankedWrapper(id) => Message::new(self.precedence_place(id), format!("`{}` only wraps another type, so it has no precedence", name(id)))
                .help("move the precedence to the rule that has the operator"),
            Defect::UnreachableStop(id) => Message::new(self.place(id), format!("the precedence of `{}` cannot take effect", name(id)))
                .note("its left operand is of another type than the operands of the other operators")
                .help("give the operands of all these operators the same type"),
            Defect::AfterTheEnd(id) => Message::new(self.place(id), format!("`{}` needs a token after the end of input", name(id)))
                .help("`EOF` is not consumed, so only what can be empty may follow it"),
            Defect::NothingLeft(id, atom) => {
                let rule = self.type_name(atom.rule().unwrap_or(id.rule));
                Message::new(self.place(id), format!("`@` or `-` leaves nothing of `{rule}` in `{}`", name(id)))
                    .note(format!("each variant of `{rule}` is left out, or needs another `{rule}` at its start or end"))
                    .help("keep a variant that ends the recursion, such as a name or a bracketed group")
            }
            Defect::TooManyRestrictions(rule) => {
                let message = format!("the `@` and `-` that reach `{}` combine in too many ways", self.type_name(rule));
                Message::new(self.type_place(rule), message).note("each combination gets a parser of its own")
                    .help("use the same few restrictions throughout, or give a restricted part a type of its own")
            }
            Defect::TooManyBranches(rule) => {
                let message = format!("the alternatives of `{}` begin alike in too many ways to be factored", self.type_name(rule));
                Message::new(self.type_place(rule), message).help("move the optional parts that they share into a type of their own")
            }
        }
    }

    fn word_endless(&self, rules: &[RuleTypeId]) -> Message<P> {
        let names: Vec<String> =
            rules.iter().map(|&rule| format!("`{}`", self.type_name(rule))).collect();
        let place = self.place(AltId { rule: rules[0], index: 0 });
        Message::new(place, format!("no finite input matches {}", listed(&names, "or")))
            .note(format!("every alternative needs another {}", listed(&names, "or")))
            .help("add an alternative that ends the recursion, or make the recursive part optional")
    }

    fn word_hidden(&self, id: AltId, empty: RuleTypeId, recursive: RuleTypeId) -> Message<P> {
        let (empty, first) = (self.type_name(empty), self.type_name(recursive));
        let way_back = if recursive == id.rule {
            " again".to_owned()
        } else {
            format!(", which can begin with `{}`", self.type_name(id.rule))
        };
        Message::new(self.place(id), format!("hidden left recursion in `{}`, behind the empty `{empty}`", self.alternative_name(id)))
            .note(format!("`{empty}` can match nothing, and then this rule begins with `{first}`{way_back}"))
            .help(format!("let `{empty}` match at least one token, and write the case without it as an alternative of its own"))
    }

    fn word_mixed(&self, first: AltId, second: AltId) -> Message<P> {
        let way = |id| self.grammar().alternative(id).precedence.map_or("", |it| it.option());
        let (one, other) = (self.alternative_name(first), self.alternative_name(second));
        let message = format!(
            "mixed associativity at one level: `{one}` is `{}` and `{other}` is `{}`",
            way(first),
            way(second)
        );
        Message::new(self.precedence_place(second), message)
            .help("give them the same associativity, or different levels")
            .rival(
                self.precedence_place(first),
                format!("`{one}`, on one level with `{other}`, is here"),
            )
    }
}
