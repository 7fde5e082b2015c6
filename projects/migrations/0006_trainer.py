import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0005_word_files"),
    ]

    operations = [
        migrations.AddField(
            model_name="assignment",
            name="attempts",
            field=models.PositiveSmallIntegerField(default=3),
        ),
        migrations.AddField(
            model_name="assignment",
            name="hints",
            field=models.CharField(
                choices=[
                    ("at_once", "After each wrong answer"),
                    ("at_last", "When the step is finished"),
                    ("never", "Never"),
                ],
                default="at_once",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="assignment",
            name="kelvins",
            field=models.FloatField(default=0.5),
        ),
        migrations.AddField(
            model_name="assignment",
            name="mode",
            field=models.CharField(
                choices=[
                    ("calculator", "Calculator: the program works the steps out"),
                    ("trainer", "Trainer: the student works them out, and the program marks them"),
                ],
                default="calculator",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="assignment",
            name="solution",
            field=models.CharField(
                choices=[
                    ("by_step", "When the step is finished"),
                    ("at_end", "When all steps are finished"),
                ],
                default="by_step",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="assignment",
            name="tolerance",
            field=models.FloatField(default=1),
        ),
        migrations.AddField(
            model_name="department",
            name="closes_calculator",
            field=models.BooleanField(default=False),
        ),
        migrations.AlterField(
            model_name="order",
            name="kind",
            field=models.CharField(
                choices=[
                    ("variants", "Variants"),
                    ("marking", "Marking again"),
                    ("forms", "Assignment forms"),
                    ("key", "Answer key"),
                    ("grades", "Grade sheet"),
                    ("archive", "Archive of notes"),
                    ("form", "Assignment form"),
                    ("application", "Application"),
                    ("review", "Supervisor's review"),
                ],
                max_length=20,
            ),
        ),
        migrations.CreateModel(
            name="Answer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=200)),
                ("value", models.FloatField()),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("aim", models.CharField(max_length=64)),
                ("verdict", models.CharField(max_length=10)),
                ("cause", models.CharField(blank=True, max_length=40)),
                ("earlier_marks", models.JSONField(default=list)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="answers",
                        to="projects.project",
                    ),
                ),
            ],
            options={
                "ordering": ("pk",),
            },
        ),
        migrations.CreateModel(
            name="Training",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("marked_for", models.CharField(max_length=64)),
                ("opened_for", models.CharField(blank=True, max_length=64)),
                ("steps", models.PositiveIntegerField(default=0)),
                ("finished", models.PositiveIntegerField(default=0)),
                ("earned", models.PositiveIntegerField(default=0)),
                ("at_first_try", models.PositiveIntegerField(default=0)),
                (
                    "project",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="training",
                        to="projects.project",
                    ),
                ),
            ],
        ),
    ]
