package org.chladni.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class WarningsTest {
    private static Warning sparse(int wavenumber) {
        return Warning.atWavenumber(
                "aliasing", wavenumber, "8 stations are too few for wavenumber " + wavenumber + ".");
    }

    @Test
    void oneKindBecomesOneWarningWithItsRangesAndPlaces() {
        Warning grid = new Warning("coarse grid", "Use grid 80.");
        assertThat(Warnings.merged(List.of(sparse(12), grid, sparse(9))))
                .containsExactly(
                        new Warning(
                                "aliasing",
                                "wavenumber 12, wavenumber 9",
                                "8 stations are too few for wavenumber 9 to 12."),
                        grid);
    }

    @Test
    void otherKindsStayApartHoweverAlikeTheyRead() {
        List<Warning> two = List.of(new Warning("first", "Check 1."), new Warning("second", "Check 2."));
        assertThat(Warnings.merged(two)).isEqualTo(two);
    }

    @Test
    void numbersThatCannotBePairedAreNotMerged() {
        List<Warning> two = List.of(new Warning("kind", "Near 1."), new Warning("kind", "Near 2 and 3."));
        assertThat(Warnings.merged(two)).isEqualTo(two);
    }

    @Test
    void eachTextIsReadOnce() {
        assertThat(Warnings.texts(List.of(sparse(2), sparse(3)), List.of(sparse(2))))
                .containsExactly(sparse(2).text(), sparse(3).text());
    }
}
