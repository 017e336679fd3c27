//! Folds the case of ASCII letters only, by rewriting a pattern's syntax tree.
//!
//! It cannot be done on the finished sets: `[^a]` has `A`, so folding it would bring `a` back. So
//! each letter gets its other case before anything is negated or subtracted, as under `(?i)`.
//! The parser limits nesting, so this may recurse.

use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion, ClassUnicode, Flag,
    Flags, FlagsItemKind, GroupKind, Literal, LiteralKind,
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

/// Afterwards the tree has no flag `i`: that has turned this folding off and on.
pub(super) fn fold(ast: &mut Ast) {
    visit(ast, &mut true);
}

fn visit(ast: &mut Ast, is_on: &mut bool) {
    match ast {
        Ast::Flags(set) => take_flag(&mut set.flags, is_on),
        Ast::Group(group) => {
            let mut is_on_inside = *is_on;
            if let GroupKind::NonCapturing(flags) = &mut group.kind {
                take_flag(flags, &mut is_on_inside);
            }
            visit(&mut group.ast, &mut is_on_inside);
        }
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(|part| visit(part, is_on)),
        Ast::Alternation(either) => either.asts.iter_mut().for_each(|part| visit(part, is_on)),
        Ast::Repetition(repetition) => visit(&mut repetition.ast, is_on),
        Ast::Literal(literal) if *is_on && literal.c.is_ascii_alphabetic() => {
            *ast = Ast::class_bracketed(folded_literal(literal));
        }
        Ast::ClassUnicode(class) if *is_on => *ast = Ast::class_bracketed(folded_property(class)),
        Ast::ClassBracketed(class) if *is_on => fold_set(&mut class.kind),
        _ => {}
    }
}

fn take_flag(flags: &mut Flags, is_on: &mut bool) {
    *is_on = flags.flag_state(Flag::CaseInsensitive).unwrap_or(*is_on);
    flags.items.retain(|item| item.kind != FlagsItemKind::Flag(Flag::CaseInsensitive));
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let folded = match item {
        ClassSetItem::Literal(literal) => folded_literal(literal),
        ClassSetItem::Unicode(class) => folded_property(class),
        ClassSetItem::Range(range) => {
            let members = range.start.c..=range.end.c;
            with_other_cases(item.clone(), |letter| members.contains(&letter))
        }
        ClassSetItem::Ascii(class) => {
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                class.kind = ClassAsciiKind::Alpha;
            }
            return;
        }
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => return,
    };
    *item = ClassSetItem::Bracketed(Box::new(folded));
}

fn folded_literal(literal: &Literal) -> ClassBracketed {
    with_other_cases(ClassSetItem::Literal(literal.clone()), |letter| letter == literal.c)
}

/// A property that does not exist is left for the translation of the whole pattern to report.
fn folded_property(class: &ClassUnicode) -> ClassBracketed {
    let negated = class.is_negated();
    let positive = ClassUnicode { negated: class.negated != negated, ..class.clone() };
    let members = Translator::new().translate("", &Ast::class_unicode(positive.clone()));
    let has = |letter| match members.as_ref().map(|members| members.kind()) {
        Ok(HirKind::Class(Class::Unicode(set))) => {
            set.iter().any(|range| (range.start()..=range.end()).contains(&letter))
        }
        _ => false,
    };
    ClassBracketed { negated, ..with_other_cases(ClassSetItem::Unicode(positive), has) }
}

/// The class of `item` and of the other case of each letter that it `has`.
fn with_other_cases(item: ClassSetItem, has: impl Fn(char) -> bool) -> ClassBracketed {
    let span = *item.span();
    let mut items = vec![item];
    for (lower, upper) in ('a'..='z').zip('A'..='Z') {
        if has(lower) != has(upper) {
            let c = if has(lower) { upper } else { lower };
            items.push(ClassSetItem::Literal(Literal { span, kind: LiteralKind::Verbatim, c }));
        }
    }
    ClassBracketed { span, negated: false, kind: ClassSet::union(ClassSetUnion { span, items }) }
}
