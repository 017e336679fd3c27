//! Small lexers, each standing for a kind of fault that scanner generators are known for.

use crate::support::scan;

/// Declares the rules in both orders. Each input is also scanned far from the end of the text,
/// where the vector loops run.
macro_rules! case {
    ($name:ident $options:tt { $($(#[$rule:meta])* $variant:ident,)* } $scans:tt) => {
        case!(@reverse $name $options $scans [$($(#[$rule])* $variant,)*] [] $([$(#[$rule])* $variant,])*);
    };
    (@reverse $name:ident $options:tt $scans:tt $forward:tt [$($done:tt)*] [$($next:tt)*] $($rest:tt)*) => {
        case!(@reverse $name $options $scans $forward [$($next)* $($done)*] $($rest)*);
    };
    (@reverse $name:ident $options:tt { $($input:literal => $expected:literal,)* }
        [$($forward:tt)*] [$($backward:tt)*]
    ) => {
        #[test]
        fn $name() {
            lexer! { #[lexer $options] enum Forward { $($forward)* } }
            lexer! { #[lexer $options] enum Backward { $($backward)* } }
            $(
                assert_eq!(scan::<Forward>($input), $expected);
                assert_eq!(scan::<Backward>($input), $expected);
                let padded = format!("{}{}", $input, "\n".repeat(40));
                assert!(scan::<Forward>(&padded).starts_with($expected), "{padded:?}");
            )*
        }
    };
}

case! { textbook_longest_then_first() {
    #[token("a")] A,
    #[token("abb")] Abb,
    #[regex("a*b+")] Run,
} {
    "aaba" => "Run:aab|A:a",
    "abb" => "Abb:abb",
    "abbb" => "Run:abbb",
    "aac" => "A:a|A:a|error:c",
}}

case! { textbook_relational(skip = " +") {
    #[token("<")] Lt,
    #[token("<=")] Le,
    #[token("<>")] Ne,
    #[token("=")] Eq,
    #[token(">")] Gt,
    #[token(">=")] Ge,
} {
    "<=<>< =>=>" => "Le:<=|Ne:<>|Lt:<|Eq:=|Ge:>=|Gt:>",
}}

case! { keyword_or_name(skip = " +") {
    #[token("if")] If,
    #[token("in")] In,
    #[regex("[a-z]+")] Name,
} {
    "if iff i in inn" => "If:if|Name:iff|Name:i|In:in|Name:inn",
}}

case! { back_from_a_half_matched_literal() {
    #[token("%")] Percent,
    #[token("%{")] Block,
    #[token("%{-")] Trim,
    #[token("%{raw")] Raw,
    #[regex("[a-z]+")] Name,
} {
    "%{ra" => "Block:%{|Name:ra",
    "%{rawx" => "Raw:%{raw|Name:x",
    "%{-%" => "Trim:%{-|Percent:%",
}}

case! { back_over_skipped_text(skip = " +") {
    #[token("is")] Is,
    #[regex("is +null")] IsNull,
    #[regex("[a-z]+")] Name,
} {
    "is nul is  null" => "Is:is|Name:nul|IsNull:is  null",
    "is " => "Is:is",
}}

case! { back_to_the_first_byte() {
    #[token("0")] Zero,
    #[token("1")] One,
    #[regex("[01]+b")] Bits,
} {
    "101" => "One:1|Zero:0|One:1",
    "101b1" => "Bits:101b|One:1",
}}

case! { back_from_an_optional_tail() {
    #[regex("[0-9]+(p-?[0-9]+)?")] Number,
    #[regex("[a-z]+")] Name,
    #[token("-")] Minus,
} {
    "4p-x" => "Number:4|Name:p|Minus:-|Name:x",
    "4p-2" => "Number:4p-2",
    "4p" => "Number:4|Name:p",
}}

case! { loop_overlaps_its_suffix() {
    #[regex(r"[a-z.]+\.md")] File,
    #[token(";")] Semi,
} {
    "a.md.md;" => "File:a.md.md|Semi:;",
    "a.md.m;" => "File:a.md|error:.m|Semi:;",
}}

case! { comment_ends_in_a_run() {
    #[regex(r"\{-([^-]|-+[^-}])*-+\}")] Comment,
    #[regex("[a-z]+")] Name,
} {
    "{-a--}b{--}" => "Comment:{-a--}|Name:b|Comment:{--}",
    "{-a" => "error:{-a",
}}

case! { loop_that_may_match_nothing() {
    #[regex("<([a-z]*,?)*>")] List,
} {
    "<><a,,bc>" => "List:<>|List:<a,,bc>",
}}

case! { dot_is_a_whole_character() {
    #[regex(".")] Any,
} {
    "é€𝄞" => "Any:é|Any:€|Any:𝄞",
}}

case! { error_is_a_whole_character() {
    #[token("x")] X,
    #[token("₤")] Pound,
} {
    "x€x" => "X:x|error:€|X:x",
    "x𝄞₤" => "X:x|error:𝄞|Pound:₤",
}}

case! { length_beats_priority(skip = " +") {
    #[token("ab", priority = 9)] Ab,
    #[regex("[a-z]+")] Name,
} {
    "ab abc" => "Ab:ab|Name:abc",
}}

case! { priority_settles_an_overlap(skip = " +") {
    #[regex("[0-9a-f]+", priority = 1)] Hex,
    #[regex("[a-z]+")] Name,
} {
    "face fact 1f" => "Hex:face|Name:fact|Hex:1f",
}}

case! { lazy_stops_at_the_first_end(skip = " +") {
    #[regex("<<.*?>>")] Quote,
    #[regex("[a-z]+")] Name,
} {
    "<<a>> b <<c>>" => "Quote:<<a>>|Name:b|Quote:<<c>>",
    "<<a>>>" => "Quote:<<a>>|error:>",
}}

case! { rest_of_line(skip = r"\s+") {
    #[regex("#.*")] Comment,
    #[regex("[a-z]+")] Name,
} {
    "a # b é\nc #" => "Name:a|Comment:# b é|Name:c|Comment:#",
}}

case! { float_or_range(skip = " +") {
    #[regex("[0-9]+")] Int,
    #[regex(r"[0-9]+\.[0-9]+")] Float,
    #[regex(r"[0-9]+\.", not_followed_by = "[.0-9]")] Whole,
    #[token("..")] Range,
} {
    "3..8" => "Int:3|Range:..|Int:8",
    "3." => "Whole:3.",
    "3. 3.5" => "Whole:3.|Float:3.5",
    "1.25..2.5" => "Float:1.25|Range:..|Float:2.5",
}}

case! { name_before_a_bracket(skip = " +") {
    #[regex("[a-z]+", followed_by = r" *\(")] Call,
    #[regex("[a-z]+")] Name,
    #[token("(")] Open,
} {
    "f (x g(" => "Call:f|Open:(|Name:x|Call:g|Open:(",
}}

case! { difference_of_two_languages(skip = " +") {
    #[regex("<!--.*-->", except = "<!--.*--.*-->")] Note,
    #[regex("[a-z]+")] Name,
} {
    "<!--a-b--> c <!--d-->" => "Note:<!--a-b-->|Name:c|Note:<!--d-->",
}}

case! { line_start(skip = r"\s+") {
    #[regex("^#[a-z]+")] Directive,
    #[token("#")] Hash,
    #[regex("[a-z]+")] Name,
} {
    "#a #b\n#c" => "Directive:#a|Hash:#|Name:b|Directive:#c",
}}

case! { case_does_not_matter(skip = " +") {
    #[token("select", ignore_case)] Select,
    #[regex("[A-Za-z]+")] Name,
    #[token("été", ignore_case)] Summer,
} {
    "SeLeCt selects ÉTÉ" => "Select:SeLeCt|Name:selects|Summer:ÉTÉ",
}}

case! { unicode_names(skip = r"\s+") {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
    #[token("=")] Assign,
} {
    "변수=größe\u{A0}_x1" => "Name:변수|Assign:=|Name:größe|Name:_x1",
}}

case! { byte_order_mark(skip = r"\s+") {
    #[regex("[a-z]+")] Name,
} {
    "\u{FEFF}a\r\nb" => "Name:a|Name:b",
}}

case! { unclosed_string_is_one_error(skip = r"\s+") {
    #[regex(r#""[^"\n]*""#)] Text,
    #[regex("[a-z]+")] Name,
} {
    "a \"b c\nd" => "Name:a|error:\"b c|Name:d",
}}
