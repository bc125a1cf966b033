package org.chladni.experiment;

import java.util.ArrayList;
import java.util.List;
import org.chladni.data.Measurement;
import org.chladni.linalg.ComplexMatrix;
import org.chladni.support.Summaries;
import org.chladni.support.Warnings;
import org.chladni.transform.FarFieldTransform;

/** The far-field matrices that the transform makes of data. */
public final class FarField implements Result {
    private final Data data;
    private final List<FarFieldTransform> transforms = new ArrayList<>();

    FarField(Data data, int modes) {
        this.data = data;
        for (int f = 0; f < data.measurements().size(); f++) {
            transforms.add(FarFieldTransform.of(
                    data.screened().mended().get(f),
                    modes,
                    data.estimates().get(f).error()));
        }
    }

    /** The near-field data that this was made from. */
    public Data data() {
        return data;
    }

    public List<Measurement> measurements() {
        return transforms.stream().map(FarFieldTransform::farField).toList();
    }

    public List<ComplexMatrix> matrices() {
        return measurements().stream().map(Measurement::matrix).toList();
    }

    /** The matrix at a single frequency. */
    public ComplexMatrix matrix() {
        return Data.only(matrices());
    }

    @Override
    public List<String> summary() {
        List<String> lines = data.provenance();
        lines.add(Summaries.line(
                "far field", matrices().get(0).size(), transforms.get(0).method()));
        return lines;
    }

    @Override
    public List<String> warnings() {
        return Summaries.joined(
                data.warnings(),
                Warnings.texts(Warnings.merged(
                        transforms.stream().flatMap(t -> t.warnings().stream()).toList())));
    }

    @Override
    public String toString() {
        return String.join("\n", summary());
    }
}
