# Answers each line of JSON, {Expression, Flags, Replacement, Value}, with what Perl's s/// and split make of it.
use v5.36;
no warnings;
use JSON::PP;

my $json = JSON::PP->new->utf8;
while (my $line = <STDIN>) {
    my %case = $json->decode($line)->%*;
    my ($value, $expression) = ($case{Value}, $case{Expression});
    my $flags = $case{Flags} =~ s/g//r;
    my $answer = eval "use utf8; +{ Replaced => \$value =~ s/\$expression/$case{Replacement}/r$case{Flags},"
        . " Pieces => [map { qq(\$_) } split /\$expression/$flags, \$value] }";
    say $json->encode($answer // { Invalid => JSON::PP::true });
}
