import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0004_common_values"),
    ]

    operations = [
        migrations.CreateModel(
            name="Attachment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(choices=[("pdf", "Pdf"), ("docx", "Docx")], max_length=4),
                ),
                ("digest", models.CharField(max_length=64)),
                ("content", models.BinaryField()),
            ],
        ),
        migrations.RemoveConstraint(
            model_name="build",
            name="one_build_a_state",
        ),
        migrations.AddField(
            model_name="build",
            name="kind",
            field=models.CharField(
                choices=[("pdf", "Pdf"), ("docx", "Docx")], default="pdf", max_length=4
            ),
        ),
        migrations.AddConstraint(
            model_name="build",
            constraint=models.UniqueConstraint(
                fields=("work", "digest", "kind"), name="one_build_a_kind"
            ),
        ),
        migrations.AddField(
            model_name="attachment",
            name="submission",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="attachment",
                to="projects.submission",
            ),
        ),
    ]
